namespace EdgeSpindle.Learning.Spindles;

/// <summary>The thresholds that are tried, one unit of the margin to either side.</summary>
internal static class Thresholds
{
    private const double Step = 0.0125;
    private const int Steps = 80;

    // Figures are averaged over this many steps to each side, since their peaks on a few hundred spindles are noise.
    private const int SmoothingSteps = 6;

    /// <summary>Each threshold in rising order, with what was measured at it and at its neighbours.</summary>
    public static (float Threshold, T[] Around)[] Sweep<T>(Func<double, T> measure)
    {
        const int Reach = Steps + SmoothingSteps;
        T[] measured = [.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(step => measure(step * Step))];
        return
        [
            .. Enumerable.Range(0, (2 * Steps) + 1).Select(
                i => ((float)((i - Steps) * Step), measured[i..(i + (2 * SmoothingSteps) + 1)])),
        ];
    }
}
