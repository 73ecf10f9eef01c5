using System.Runtime.InteropServices;

namespace EdgeSpindle.Learning.Data;

/// <summary>Rows of features of equal width, in one block of memory.</summary>
public sealed class FeatureTable(int width, int capacity = 0)
{
    private readonly List<float> _values = new(width * capacity);

    public int Width => width;

    public int Count => _values.Count / width;

    public Span<float> this[int row] => CollectionsMarshal.AsSpan(_values).Slice(row * width, width);

    public void Add(ReadOnlySpan<float> row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, width);
        _values.AddRange(row);
    }

    public void Add(ReadOnlySpan<int> row)
    {
        Span<float> converted = stackalloc float[row.Length];
        System.Numerics.Tensors.TensorPrimitives.ConvertChecked(row, converted);
        Add(converted);
    }

    /// <summary>A new table of the given rows.</summary>
    public FeatureTable Select(IReadOnlyCollection<int> rows)
    {
        var selected = new FeatureTable(width, rows.Count);
        foreach (int row in rows)
        {
            selected.Add(this[row]);
        }

        return selected;
    }

    public float[] Column(int column) => [.. Enumerable.Range(0, Count).Select(row => this[row][column])];
}
