using EdgeSpindle.Core;

namespace EdgeSpindle.Reports;

internal static class StageNames
{
    /// <summary>W, N1, N2, N3, REM or ?.</summary>
    public static string Label(this SleepStage stage) => stage switch
    {
        SleepStage.Wake => "W",
        SleepStage.Rem => "REM",
        SleepStage.Unknown => "?",
        _ => stage.ToString(),
    };
}
