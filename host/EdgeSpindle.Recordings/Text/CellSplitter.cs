using System.Runtime.CompilerServices;

namespace EdgeSpindle.Recordings;

/// <summary>Splits one line into trimmed cells, without allocating unless it has quotes.</summary>
/// <param name="delimiter">A space stands for any run of blanks, and <see cref="None"/> for a single column.</param>
internal sealed class CellSplitter(char delimiter)
{
    public const char None = '\n';

    /// <summary>Stands for a comma that a space follows, between numbers that have decimal commas.</summary>
    public const char CommaAndSpace = '\u001F';

    private readonly List<(int Start, int Length)> _cells = [];
    private char[] _text = new char[256];

    public int Count => _cells.Count;

    public bool IsBlank { get; private set; }

    /// <summary>A cell; those past the end of the row are empty.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < _cells.Count ? _text.AsSpan(_cells[index].Start, _cells[index].Length) : default;

    /// <summary>False if the line ends inside quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Split(ReadOnlySpan<char> line)
    {
        _text = _text.Length < line.Length ? new char[2 * line.Length] : _text;
        line.CopyTo(_text);
        _cells.Clear();
        IsBlank = true;
        Span<char> text = _text.AsSpan(0, line.Length);
        if (delimiter == ' ')
        {
            text.Replace('\t', ' ');
        }

        for (int index = 0; delimiter == CommaAndSpace && index < text.Length; index++)
        {
            text[index] = text[index..] is [','] or [',', ' ' or ',', ..] ? CommaAndSpace : text[index];
        }

        for (int position = 0; position <= text.Length; position++)
        {
            while (position < text.Length && IsPadding(text[position])
                && (text[position] != delimiter || delimiter == ' '))
            {
                position++;
            }

            // Spreadsheets write ="007" to keep a cell as text.
            position += text[position..] is ['=', '"', ..] ? 1 : 0;
            int start = position, end = position;
            if (position < text.Length && text[position] == '"' && !Unquote(text, ref position, ref end))
            {
                return false;
            }

            int rest = text[position..].IndexOf(delimiter) is >= 0 and int found ? found : text.Length - position;
            if (end != position)
            {
                text.Slice(position, rest).CopyTo(text[end..]);
            }

            position += rest;
            Add(text, start, end + rest);
        }

        return true;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    private static bool IsPadding(char c) =>
        c is <= ' ' or >= '\u0085' && (char.IsWhiteSpace(c) || c is '\0' or '\uFEFF' or '\u200B');

    /// <summary>Moves the quoted text to <paramref name="end"/>, with doubled quotes made single.</summary>
    private static bool Unquote(Span<char> text, ref int position, ref int end)
    {
        for (position++; position < text.Length; position++)
        {
            if (text[position] == '"' && (++position == text.Length || text[position] != '"'))
            {
                return true;
            }

            text[end++] = text[position];
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Span<char> text, int start, int end)
    {
        while (end > start && IsPadding(text[end - 1]))
        {
            end--;
        }

        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        IsBlank &= start == end;
        if (start < end || delimiter != ' ')
        {
            _cells.Add((start, end - start));
        }
    }
}
