namespace EdgeSpindle.Recordings;

/// <summary>Establishes the unit of time stamps that name none.</summary>
internal static class TimeUnit
{
    private static readonly (string Name, double Seconds)[] Units =
        [("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)];

    /// <summary>Null if the stamps leave it open: steps of 1 may be samples, seconds or milliseconds.</summary>
    /// <param name="first">The first stamp.</param>
    /// <param name="step">The usual step from one sample to the next.</param>
    /// <param name="rateHz">The rate, if it is known otherwise.</param>
    public static (string Name, double Seconds)? Of(double first, double step, double? rateHz)
    {
        Func<double, bool>[] tests =
        [
            unit => first * unit is > 1e9 and < 4e9 && step * unit is >= 0 and < 100 && (step != 1 || unit < 1),
            unit => Math.Abs((step * unit * rateHz ?? 0) - 1) < 0.1,
            unit => step > 0 && (unit == 1 ? step < 0.95 : step * unit is > 1.05e-3 and < 1.05 / Limits.MinRateHz),
        ];
        return tests.SelectMany(fits => Units.Where(unit => fits(unit.Seconds))).Cast<(string, double)?>()
            .FirstOrDefault();
    }
}
