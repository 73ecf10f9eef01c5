using System.Numerics;
using System.Runtime.CompilerServices;

namespace EdgeSpindle.Learning.Svm;

/// <summary>The largest of values that come a vector at a time, and the first place where it stands.</summary>
internal struct RunningMaximum()
{
    private Vector<double> _values = new(double.NegativeInfinity);
    private Vector<long> _places = Vector<long>.Zero;
    private Vector<long> _next = Vector<long>.Indices;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> values)
    {
        Vector<long> isLarger = Vector.GreaterThan(values, _values);
        _places = Vector.ConditionalSelect(isLarger, _next, _places);
        _values = Vector.MaxNative(values, _values);
        _next += new Vector<long>(Vector<long>.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int Index, double Value) Result() => Best(_places, _values);

    // Takes copies, so that the fields can stay in registers through the caller's loop.
    private static (int Index, double Value) Best(Vector<long> places, Vector<double> values)
    {
        int best = 0;
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            if (values[lane] > values[best] || (values[lane] == values[best] && places[lane] < places[best]))
            {
                best = lane;
            }
        }

        return ((int)places[best], values[best]);
    }
}
