using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;

namespace EdgeSpindle.Reports.Trends;

/// <summary>A figure by date: a dot for each night, over the usual range. Undated nights follow the last.</summary>
internal sealed class TrendCharts
{
    private const int DateTicks = 4;

    private readonly NightTrends _trends;
    private readonly (TrendNight Night, double Day)[] _nights;
    private readonly Axis _days;

    public TrendCharts(NightTrends trends)
    {
        _trends = trends;
        TrendNight[] shown = [.. trends.Nights.Where(night => night.Kind is not (NightKind.Nap or NightKind.Repeat))];
        int[] dated = [.. shown.Select(night => night.Evening?.DayNumber).OfType<int>()];
        (int first, int last) = dated.Length > 0 ? (dated.Min(), dated.Max()) : (0, -1);
        int step = ((last - first) / DateTicks) + 1;
        int undatedFrom = last + step;
        _nights = [.. shown.Select((night, i) => (night, night.Evening?.DayNumber ?? undatedFrom + i - dated.Length))];

        string format = last - first > 300 ? "MMM yy" : "d MMM";
        List<Tick> ticks = [];
        for (int day = first; day <= last; day += step)
        {
            ticks.Add(new Tick(day, DateOnly.FromDayNumber(day).ToString(format, provider: null)));
        }

        int end = shown.Length > dated.Length ? undatedFrom + shown.Length - dated.Length - 1 : last;
        ticks.AddRange(end > last ? [new Tick((undatedFrom + end) / 2.0, "no date")] : []);
        double margin = Math.Max(0.5, (end - first) / 50.0);
        _days = new Axis(first - margin, end + margin, ticks);
    }

    public Html Draw(TrendFigure figure)
    {
        (TrendNight Night, double Day, double Value)[] points =
            [.. _nights.Select(n => (n.Night, n.Day, figure.Value(n.Night))).Where(p => double.IsFinite(p.Item3))];
        if (points.Length == 0)
        {
            return default;
        }

        Axis values = Scale(figure, points.Min(point => point.Value), points.Max(point => point.Value));
        var chart = new Chart(_days, values);
        Dictionary<string, UsualRange?> usual = points.Select(point => point.Night.Night.ModelId).Distinct()
            .ToDictionary(model => model, model => _trends.Usual(figure.Value, model));
        double fromDay = _days.Min;
        foreach ((int index, (TrendNight night, double day)) in _nights.Index())
        {
            bool isLast = index + 1 == _nights.Length;
            if (!isLast && _nights[index + 1].Night.Night.ModelId == night.Night.ModelId)
            {
                continue;
            }

            double toDay = isLast ? _days.Max : (day + _nights[index + 1].Day) / 2;
            if (usual.GetValueOrDefault(night.Night.ModelId) is { } range)
            {
                chart.Boxes([(fromDay, toDay, range.Low, range.High)], $"usual {figure.Style}");
            }

            chart.Line(isLast ? [] : [(toDay, values.Min), (toDay, values.Max)], "model");
            fromDay = toDay;
        }

        chart.Dots(Where(isOrdinary: false), "left-out").Dots(Where(isOrdinary: false), "hole")
            .Dots(Where(isOrdinary: true), $"{figure.Style} {(points.Length > 60 ? "dense" : "")}");
        string latest = (TrendsPage.Latest(_trends) ?? points[^1].Night).Night.ModelId;
        string words = usual.GetValueOrDefault(latest) is { } now ? figure.Text(now) : "";
        return chart.Draw(figure.Title, legend: Html.Of($"""<span class="key">{words}</span>"""));

        IEnumerable<(double, double)> Where(bool isOrdinary) => points
            .Where(point => point.Night.Kind == NightKind.Night == isOrdinary).Select(p => (p.Day, p.Value));
    }

    private static Axis Scale(TrendFigure figure, double least, double most)
    {
        if (figure.IsClock)
        {
            return TrendFigure.ClockAxis(least, most, mostTicks: 4);
        }

        // At least a tenth of the value, so that the noise of a steady figure does not fill the chart.
        double step = Axis.RoundStep(Math.Max(most - least, Math.Max(most / 10, 1)) / 3);
        double top = Math.Max(Math.Ceiling(most / step) * step, 2 * step);
        double bottom = Math.Min(Math.Floor(least / step) * step, top - (2 * step));
        return Axis.Between(bottom, top, count: (int)Math.Round((top - bottom) / step));
    }
}
