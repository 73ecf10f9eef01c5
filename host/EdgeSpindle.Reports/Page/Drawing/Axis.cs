using System.Globalization;

namespace EdgeSpindle.Reports.Page.Drawing;

public readonly record struct Tick(double Value, string Label);

/// <summary>A linear scale with its labelled ticks.</summary>
public sealed record Axis(double Min, double Max, IReadOnlyList<Tick> Ticks, string Title = "")
{
    /// <summary>About <paramref name="count"/> ticks at multiples of 1, 2 or 5.</summary>
    public static Axis Between(double min, double max, string title = "", int count = 5)
    {
        double step = RoundStep((max - min) / count);
        int first = (int)Math.Ceiling(min / step - 1e-9);
        int last = (int)Math.Floor(max / step + 1e-9);
        Tick[] ticks =
        [
            .. Enumerable.Range(first, last - first + 1)
                .Select(n => new Tick(n * step, (n * step).ToString("0.###;−0.###", CultureInfo.InvariantCulture))),
        ];
        return new Axis(min, max, ticks, title);
    }

    /// <summary>From zero to a round number at or above every value.</summary>
    public static Axis Above(IEnumerable<double> values, double atLeast = 1, int count = 4)
    {
        double top = values.Where(double.IsFinite).Append(atLeast).Max();
        double step = RoundStep(top / count);
        return Between(0, Math.Ceiling(top / step) * step, count: count);
    }

    /// <summary>Equally far on both sides of zero, past every value.</summary>
    public static Axis Around(IEnumerable<double> values)
    {
        double reach = 1.05 * values.Select(Math.Abs).Append(1).Max();
        return Between(-reach, reach, count: 6);
    }

    /// <summary>One slot per name, centred on 0, 1, 2 and so on.</summary>
    public static Axis Of(IEnumerable<string> names)
    {
        Tick[] ticks = [.. names.Select((name, index) => new Tick(index, name))];
        return new Axis(-0.5, ticks.Length - 0.5, ticks);
    }

    public static double RoundStep(double atLeast)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(atLeast)));
        return decade * (atLeast / decade) switch { <= 1.0001 => 1, <= 2.0001 => 2, <= 5.0001 => 5, _ => 10 };
    }

    /// <summary>Where a value lies, from 0 to 1.</summary>
    public double Share(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);

    public Axis Unlabelled() => this with { Ticks = [.. Ticks.Select(tick => tick with { Label = "" })], Title = "" };
}
