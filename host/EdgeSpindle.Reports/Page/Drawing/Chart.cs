namespace EdgeSpindle.Reports.Page.Drawing;

/// <summary>
/// A chart as inline SVG. The data stretches with the page while labels are placed in per cent, so text keeps its
/// size from a phone to a desktop. Colours and heights come from the style sheet, by class.
/// </summary>
public sealed class Chart(Axis x, Axis y)
{
    private const int Units = 10_000;
    private const int TicksOnPhone = 6;
    private readonly List<Html> _shapes = [];
    private readonly List<Html> _notes = [];

    public Chart Line(IEnumerable<(double X, double Y)> points, string style) =>
        Path(string.Concat(points.Select((p, i) => $"{(i == 0 ? 'M' : ' ')}{X(p.X)} {Y(p.Y)}")), $"line {style}");

    /// <summary>Lines of no length, whose round caps stay round however the chart stretches.</summary>
    public Chart Dots(IEnumerable<(double X, double Y)> points, string style) =>
        Path(string.Concat(points.Select(point => $"M{X(point.X)} {Y(point.Y)}h.1")), $"line dots {style}");

    /// <summary>Evenly spaced values across the whole width.</summary>
    public Chart Wave(IReadOnlyList<double> values, string style) =>
        Line(values.Select((value, i) => (x.Min + (x.Max - x.Min) * i / (values.Count - 1), value)), style);

    /// <summary>Rectangles of one colour, none too thin to see. Those with a NaN height are left out.</summary>
    public Chart Boxes(IEnumerable<(double Left, double Right, double Bottom, double Top)> boxes, string style) => Path(
        string.Concat(boxes.Where(box => !double.IsNaN(box.Top)).Select(box =>
            $"M{X(box.Left)} {Y(box.Bottom)}V{Y(box.Top)}H{Math.Max(X(box.Right), X(box.Left) + 5)}V{Y(box.Bottom)}z")),
        $"box {style}");

    /// <summary>Shades a stretch from top to bottom.</summary>
    public Chart Band(double left, double right, string style) => Boxes([(left, right, y.Min, y.Max)], style);

    /// <summary>A PNG over the full height, from the left edge to a value that may lie past the right one.</summary>
    public Chart Picture(byte[] png, double right)
    {
        _shapes.Add(Html.Of($"""
            <image width="{Units * (right - x.Min) / (x.Max - x.Min):0}" height="{Units}" preserveAspectRatio="none"
              href="data:image/png;base64,{Convert.ToBase64String(png)}"/>
            """));
        return this;
    }

    /// <summary>Text centred just above a point.</summary>
    public Chart Note(double atX, double atY, string text)
    {
        _notes.Add(Html.Of(
            $"""<text x="{100 * x.Share(atX):0.##}%" y="{100 - 100 * y.Share(atY):0.##}%" dy="-5">{text}</text>"""));
        return this;
    }

    /// <param name="title">Shown above the chart, and its name for screen readers.</param>
    /// <param name="size">A class that sets the height.</param>
    /// <param name="legend">Shown beside the title.</param>
    public Html Draw(string title, string size = "", Html legend = default) => Html.Of($"""
        <figure class="chart {size}"><figcaption><span>{title}</span>{legend}</figcaption>
        <svg role="img" aria-label="{title}">{y.Ticks.Select(YTick)}{x.Ticks.Select(XTick)}
        <svg viewBox="0 0 {Units} {Units}" preserveAspectRatio="none">{_shapes}</svg>{_notes}</svg>
        {Html.If(x.Title != "", $"""<div class="unit">{x.Title}</div>""")}</figure>
        """);

    private Chart Path(string data, string style)
    {
        _shapes.Add(Html.If(data != "", $"""<path class="{style}" d="{data}"/>"""));
        return this;
    }

    private Html XTick(Tick tick, int index) => Html.If(tick.Label != "", $"""
        <text class="{(x.Ticks.Count > TicksOnPhone && index % 2 == 1 ? "wide-only" : "")}"
          x="{100 * x.Share(tick.Value):0.##}%" y="100%" dy="16">{tick.Label}</text>
        """);

    private Html YTick(Tick tick)
    {
        double top = 100 - 100 * y.Share(tick.Value);
        return Html.Of($"""
            <line x2="100%" y1="{top:0.##}%" y2="{top:0.##}%"/>
            <text class="y" x="-7" y="{top:0.##}%" dy="4">{tick.Label}</text>
            """);
    }

    private int X(double value) => (int)Math.Round(Units * x.Share(value));

    private int Y(double value) => (int)Math.Round(Units * (1 - y.Share(value)));
}
