using EdgeSpindle.Core;

namespace EdgeSpindle.Reports.Page;

/// <summary>Pieces of markup and wording that several sections use.</summary>
public static class Parts
{
    public static Html Section(string id, string title, FormattableString body) =>
        Html.Of($"""<section id="{id}"><h2>{title}</h2>{Html.Of(body)}</section>""");

    public static Html Tile(string name, FormattableString value, string note) =>
        Html.Of($"""<div class="tile"><dt>{name}</dt><dd><b>{Html.Of(value)}</b><small>{note}</small></dd></div>""");

    public static Html Key(string style, string name) =>
        Html.Of($"""<span class="key"><i class="{style}"></i>{name}</span>""");

    /// <summary>A number with its noun: 1 spindle, 1,204 spindles.</summary>
    public static Html Count(int count, string noun) => Html.Of($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Span(double minutes) =>
        double.IsNaN(minutes) ? "–" : Duration.Span(minutes).Replace(' ', '\u00a0');

    /// <summary>The class that gives a stage its colour.</summary>
    public static string Style(this SleepStage stage) => stage.ToString().ToLowerInvariant();

    public static string PlainName(this SleepStage stage) => stage switch
    {
        SleepStage.Wake => "Awake",
        SleepStage.N1 => "Dozing (N1)",
        SleepStage.N2 => "Light sleep (N2)",
        SleepStage.N3 => "Deep sleep (N3)",
        SleepStage.Rem => "REM sleep",
        _ => "Not scored",
    };
}
