namespace EdgeSpindle.Learning.Data;

/// <summary>Labelled, weighted rows to learn from. Classes count from 0.</summary>
public sealed class Examples(int width, int classes, int capacity = 0)
{
    public FeatureTable Features { get; } = new(width, capacity);

    public List<int> Labels { get; } = new(capacity);

    /// <summary>How much each row matters; 1 is usual.</summary>
    public List<float> Weights { get; } = new(capacity);

    public int Classes => classes;

    public int Count => Labels.Count;

    /// <summary>One score tells two classes apart; more classes get one score each, against all the others.</summary>
    public int Outputs => classes == 2 ? 1 : classes;

    public void Add(ReadOnlySpan<int> features, int label, float weight)
    {
        Features.Add(features);
        Labels.Add(label);
        Weights.Add(weight);
    }

    public void Add(ReadOnlySpan<float> features, int label, float weight)
    {
        Features.Add(features);
        Labels.Add(label);
        Weights.Add(weight);
    }

    /// <summary>A copy of some rows.</summary>
    public Examples WithRows(IEnumerable<int> rows)
    {
        var copy = new Examples(width, classes);
        foreach (int row in rows)
        {
            copy.Add(Features[row], Labels[row], Weights[row]);
        }

        return copy;
    }

    /// <summary>A copy of some columns.</summary>
    public Examples WithColumns(int[] columns)
    {
        var copy = new Examples(columns.Length, classes, Count);
        for (int row = 0; row < Count; row++)
        {
            copy.Add(Array.ConvertAll(columns, column => Features[row][column]), Labels[row], Weights[row]);
        }

        return copy;
    }

    /// <summary>Whether a row should score above zero on an output.</summary>
    public bool IsPositive(int row, int output) => Labels[row] == (classes == 2 ? 1 : output);
}
