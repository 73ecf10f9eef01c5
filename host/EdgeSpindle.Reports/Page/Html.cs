using System.Globalization;
using System.Net;

namespace EdgeSpindle.Reports.Page;

/// <summary>
/// Markup that is safe to put in the page. Everything interpolated into it is escaped unless it is markup itself,
/// so a name from a file can only ever be text. Numbers ignore the locale, and NaN shows as a dash.
/// </summary>
public readonly struct Html
{
    private static readonly Escaper Values = new();
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Of(FormattableString template) => new(template.ToString(Values));

    /// <summary>The markup, or nothing if the condition does not hold.</summary>
    public static Html If(bool condition, FormattableString template) => condition ? Of(template) : default;

    /// <summary>A file built into this assembly, as it is.</summary>
    public static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return new Html(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public override string ToString() => _markup ?? "";

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
        {
            Html html => html.ToString(),
            IEnumerable<Html> parts => string.Concat(parts),
            double number when !double.IsFinite(number) => "–",
            IFormattable value => WebUtility.HtmlEncode(value.ToString(format, CultureInfo.InvariantCulture)),
            _ => WebUtility.HtmlEncode(arg?.ToString() ?? ""),
        };
    }
}
