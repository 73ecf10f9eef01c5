namespace EdgeSpindle.Analysis;

/// <summary>
/// How the warnings start that later steps act on. Saved results keep these facts only so: do not reword them.
/// </summary>
public static class BoardWarnings
{
    public const string StorageFull = "The board's storage ran full";
    public const string BatterySpent = "The night ended because the battery was spent";

    /// <summary>The results are on another time axis than the raw samples.</summary>
    public const string Retimed = "The converter ran at";

    public static bool Warns(this NightOutline night, string start) =>
        night.Warnings.Any(warning => warning.StartsWith(start, StringComparison.Ordinal));
}
