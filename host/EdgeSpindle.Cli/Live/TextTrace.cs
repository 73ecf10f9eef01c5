namespace EdgeSpindle.Cli.Live;

/// <summary>A signal drawn in characters: Braille patterns of two by four dots, or asterisks without Unicode.</summary>
internal static class TextTrace
{
    private const char BlankBraille = '\u2800';

    // Unicode's bit for each dot, by column and row.
    private static readonly int[][] DotBits = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

    /// <summary>Rows from the top. The values are centred on zero, and NaN leaves a hole.</summary>
    public static string[] Draw(double[] values, double fullScale, int columns, int rows, bool unicode)
    {
        int[][] cells = [.. Enumerable.Range(0, rows).Select(_ => new int[columns])];
        int? before = null;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                before = null;
                continue;
            }

            int x = i * 2 * columns / values.Length;
            int y = (int)Math.Clamp((1 - values[i] / fullScale) * 2 * rows, 0, 4 * rows - 1);
            for (int dot = Math.Min(y, before ?? y); dot <= Math.Max(y, before ?? y); dot++)
            {
                cells[dot / 4][x / 2] |= DotBits[x % 2][dot % 4];
            }

            before = y;
        }

        return [.. cells.Select(row => string.Concat(
            row.Select(dots => dots == 0 ? ' ' : unicode ? (char)(BlankBraille + dots) : '*')))];
    }
}
