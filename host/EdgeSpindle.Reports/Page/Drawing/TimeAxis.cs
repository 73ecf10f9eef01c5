using System.Globalization;
using EdgeSpindle.Analysis;

namespace EdgeSpindle.Reports.Page.Drawing;

public static class TimeAxis
{
    private const int MaxTicks = 9;
    private const int Day = 86_400;
    private static readonly int[] StepsS = [60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

    /// <summary>Seconds from the first sample, labelled by the clock if the start is known.</summary>
    public static Axis Of(double durationS, NightResult night)
    {
        int step = StepsS.FirstOrDefault(s => durationS / s < MaxTicks, Day * (int)(durationS / MaxTicks / Day + 1));
        double offsetS = night.Clock()?.TimeOfDay.TotalSeconds ?? 0;
        string clock = step >= Day ? "d MMM" : durationS > Day ? "ddd HH:mm" : "HH:mm";
        List<Tick> ticks = [];
        for (double s = Math.Ceiling(offsetS / step) * step - offsetS; s <= durationS; s += step)
        {
            ticks.Add(new Tick(s, night.ClockAt(s + 0.5)?.ToString(clock, CultureInfo.InvariantCulture)
                ?? (step < 3600 ? $"{(int)(s / 60)} min" : $"{(int)(s / 3600)} h")));
        }

        return new Axis(0, durationS, ticks);
    }
}
