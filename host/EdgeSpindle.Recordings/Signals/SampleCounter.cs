namespace EdgeSpindle.Recordings;

/// <summary>A column that numbers the samples of a table without times, and so shows those that are missing.</summary>
/// <param name="Column">Its index.</param>
/// <param name="Modulus">Where it starts again from 0; infinite if it is not seen to.</param>
internal sealed record SampleCounter(int Column, double Modulus)
{
    /// <summary>The first column that nearly always rises by 1, of those whose name allows it.</summary>
    public static SampleCounter? Find(TextHead head, List<TextRow> rows, string[] names)
    {
        foreach ((int column, string name) in names.Index())
        {
            if (ChannelLabel.Rank(name) != ChannelLabel.NoSignal && ColumnName.Key(name) is not ("sample" or "n"))
            {
                continue;
            }

            double[] values = [.. rows.Select(row => head.TryNumber(row[column], out double x) ? x : double.NaN)];
            (double From, double To)[] steps = [.. values.Zip(values.Skip(1))];
            if (steps.Length > 8 && steps.Count(step => step.To == step.From + 1) > 0.9 * steps.Length)
            {
                bool wraps = steps.Any(step => step.To == 0 && step.From == values.Max());
                return new SampleCounter(column, wraps ? values.Max() + 1 : double.PositiveInfinity);
            }
        }

        return null;
    }

    /// <summary>How many numbers were skipped. A step back, other than through the modulus, skips none.</summary>
    public int Lost(double before, double next) =>
        (next < before ? next + Modulus : next) - before - 1 is > 0 and < int.MaxValue and var lost ? (int)lost : 0;
}
