using System.Text;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>The ways in which people and spreadsheets save a clean comma-separated table.</summary>
internal static class SavedText
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["clean"] = Utf8,
        ["UTF-8 with mark"] = text => Utf8('\uFEFF' + text),
        ["UTF-16 with mark"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16 without mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["CR LF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = text => Utf8(text.TrimEnd()),
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["declared separator"] = text => Utf8("sep=|\n" + text.Replace(',', '|')),
        ["quoted"] = text => Utf8($"\"{text.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"")}\"\n"),
        ["padded"] = text => Utf8(text.Replace(",", " , ").Replace("\n", " \n")),
        ["trailing delimiter"] = text => Utf8(text.Replace("\n", ",\n")),
        ["title"] = text => Utf8("Night of 31 January 2024\n\n" + text),
        ["empty rows"] = text => Utf8("\n" + text.Replace("\n", "\n\n") + " \n"),
        ["zero-filled end"] = text => Utf8(text + new string('\0', 200_000)),
    };

    public static TheoryData<string> Names => [.. Ways.Keys];

    /// <summary>The ways that suit text of any layout.</summary>
    public static TheoryData<string> Encodings =>
    [
        "clean", "UTF-8 with mark", "UTF-16 with mark", "Windows-1252", "CR LF", "CR", "no last line end", "empty rows",
    ];

    public static byte[] As(string way, string text) => Ways[way](text);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
