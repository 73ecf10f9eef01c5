namespace EdgeSpindle.Recordings;

/// <summary>The errors of the readers: one line that starts with the file's name.</summary>
internal static class Refusal
{
    private const int LongestQuote = 40;

    public static InvalidDataException Of(string path, string problem) => new($"{path}: {problem}");

    public static InvalidDataException At(string path, long line, string problem) =>
        line > 0 ? new($"{path}, line {line}: {problem}") : Of(path, problem);

    /// <summary>Text from a file, made short and safe for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{Printable(text[..LongestQuote])}...'" : $"'{Printable(text)}'";

    /// <summary>Control characters become spaces, so that a label cannot break a line or drive a terminal.</summary>
    public static string Printable(ReadOnlySpan<char> text) =>
        string.Concat(text.ToArray().Select(c => char.IsControl(c) || c == '\u00A0' ? ' ' : c)).Trim();
}
