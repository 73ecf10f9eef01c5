using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Streams the rows of delimited text, passing over blank rows, comments and totals.</summary>
internal sealed partial class RowReader(string path, char delimiter) : IDisposable
{
    private readonly TextLines _lines = new(path);

    public CellSplitter Cells { get; } = new(delimiter);

    /// <summary>The line on which the present row starts.</summary>
    public int Line { get; private set; }

    public double Progress => _lines.Progress;

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['%' or '#' or '*' or '"' or '`', ..] && Comment().IsMatch(line);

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

            if (!Cells.IsBlank && !(Cells.Count > 1 && Cells[0] is "Total" or "TOTAL"))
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
        while (text.Length < Limits.MaxLineCharacters && _lines.Line - Line < 100
            && _lines.Next(out ReadOnlySpan<char> line))
        {
            if (Cells.Split(text.Append(' ').Append(line).ToString()))
            {
                return;
            }
        }

        throw Refusal.At(path, Line, "a quotation mark is opened and never closed. Close or remove it.");
    }

    // #N/A and #DIV/0! are a spreadsheet's values. Visbrain starts its hypnograms with *Duration_sec and *Datafile.
    [GeneratedRegex(@"^(""?(%|#(?!N/A|[A-Z/0]+[!?])|\*(Duration|Datafile))|```)")]
    private static partial Regex Comment();
}
