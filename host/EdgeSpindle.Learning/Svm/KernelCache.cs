using System.Numerics;

namespace EdgeSpindle.Learning.Svm;

/// <summary>
/// Keeps the most recently used kernel rows. Solves on the same rows may share it, one after another.
/// </summary>
public sealed class KernelCache(IKernelMatrix kernel, long maxBytes = 256 << 20)
{
    private readonly long _capacity = Math.Max(2, maxBytes / (sizeof(float) * Math.Max(1L, kernel.Count)));
    private readonly LinkedListNode<(int Row, float[] Values)>?[] _nodes =
        new LinkedListNode<(int, float[])>?[kernel.Count];
    private readonly LinkedList<(int Row, float[] Values)> _byAge = [];

    public IKernelMatrix Kernel => kernel;

    /// <summary>The kernel's count, rounded up to whole vectors.</summary>
    internal int RowLength { get; } = (kernel.Count + Vector<float>.Count - 1) & -Vector<float>.Count;

    /// <summary>A row, filled up with zeros, which stays valid through the next call too.</summary>
    public float[] Row(int row)
    {
        if (_nodes[row] is { } node)
        {
            _byAge.Remove(node);
            _byAge.AddLast(node);
            return node.Value.Values;
        }

        float[] values = _byAge.Count < _capacity ? new float[RowLength] : EvictOldest();
        kernel.ComputeRow(row, values.AsSpan(0, kernel.Count));
        _nodes[row] = _byAge.AddLast((row, values));
        return values;
    }

    private float[] EvictOldest()
    {
        (int row, float[] values) = _byAge.First!.Value;
        _byAge.RemoveFirst();
        _nodes[row] = null;
        return values;
    }
}
