using System.Runtime.CompilerServices;
using System.Text;

namespace EdgeSpindle.Recordings;

/// <summary>Streams the rows of delimited text, passing over blank rows and comments.</summary>
internal sealed class RowReader(string path, char delimiter) : IDisposable
{
    private readonly TextLines _lines = new(path);

    public CellSplitter Cells { get; } = new(delimiter);

    /// <summary>The line on which the present row starts.</summary>
    public int Line { get; private set; }

    public double Progress => _lines.Progress;

    /// <summary>#N/A and its kin are a spreadsheet's values, not comments.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['%' or '#' or '*', ..] or ['"', '%' or '#', ..] && line is not (['#', 'N', '/', 'A', ..] or ['#', .., '!']);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (_lines.Next(out ReadOnlySpan<char> line))
        {
            Line = _lines.Line;
            if (IsComment(line))
            {
                continue;
            }

            if (!Cells.Split(line))
            {
                JoinQuotedLines(line);
            }

            if (Cells.Count > Limits.MaxChannels)
            {
                throw Refusal.At(path, Line, $"there are more than the limit of {Limits.MaxChannels} columns. "
                    + "Save the file with one sample or event on each line.");
            }

            if (!Cells.IsBlank)
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _lines.Dispose();

    private void JoinQuotedLines(ReadOnlySpan<char> first)
    {
        var text = new StringBuilder().Append(first);
        while (text.Length < Limits.MaxLineCharacters && _lines.Line - Line < 100 && _lines.Next(out ReadOnlySpan<char> line))
        {
            if (Cells.Split(text.Append(' ').Append(line).ToString()))
            {
                return;
            }
        }

        throw Refusal.At(path, Line, "a quotation mark is opened and never closed. Close or remove it.");
    }
}
