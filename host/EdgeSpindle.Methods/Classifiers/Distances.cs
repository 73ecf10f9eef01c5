using System.Numerics;
using System.Runtime.InteropServices;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>Squared distances from a point to rows that are held by column.</summary>
internal static class Distances
{
    /// <summary>Adds what these columns contribute.</summary>
    public static void Add(ReadOnlySpan<float[]> columns, ReadOnlySpan<float> point, Span<float> distances)
    {
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(distances);
        int feature = 0;

        // Four at a time spares most of the loads and stores, and adds in the same order.
        for (; feature + 4 <= columns.Length; feature += 4)
        {
            ReadOnlySpan<Vector<float>> a = Vectors(columns[feature]), b = Vectors(columns[feature + 1]);
            ReadOnlySpan<Vector<float>> c = Vectors(columns[feature + 2]), d = Vectors(columns[feature + 3]);
            Vector<float> atA = new(point[feature]), atB = new(point[feature + 1]);
            Vector<float> atC = new(point[feature + 2]), atD = new(point[feature + 3]);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = sums[i] + Square(a[i] - atA) + Square(b[i] - atB) + Square(c[i] - atC) + Square(d[i] - atD);
            }
        }

        for (; feature < columns.Length; feature++)
        {
            ReadOnlySpan<Vector<float>> values = Vectors(columns[feature]);
            var at = new Vector<float>(point[feature]);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += Square(values[i] - at);
            }
        }

        for (int row = sums.Length * Vector<float>.Count; row < distances.Length; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                distances[row] += (columns[i][row] - point[i]) * (columns[i][row] - point[i]);
            }
        }

        static ReadOnlySpan<Vector<float>> Vectors(ReadOnlySpan<float> column) =>
            MemoryMarshal.Cast<float, Vector<float>>(column);

        static Vector<float> Square(Vector<float> step) => step * step;
    }

    /// <summary>Fills <paramref name="rows"/> with the nearest, in order. Of equal ones the earlier counts.</summary>
    public static void FindSmallest(ReadOnlySpan<float> distances, Span<int> rows)
    {
        Span<float> kept = stackalloc float[rows.Length];
        kept.Fill(float.PositiveInfinity);
        rows.Clear();
        for (int row = 0; row < distances.Length; row++)
        {
            var limit = new Vector<float>(kept[^1]);
            while (row + Vector<float>.Count < distances.Length
                && !Vector.LessThanAny(new Vector<float>(distances[row..]), limit))
            {
                row += Vector<float>.Count;
            }

            while (row < distances.Length - 1 && !(distances[row] < limit[0]))
            {
                row++;
            }

            if (distances[row] < limit[0])
            {
                int place = kept.Length - 1;
                for (; place > 0 && kept[place - 1] > distances[row]; place--)
                {
                    (kept[place], rows[place]) = (kept[place - 1], rows[place - 1]);
                }

                (kept[place], rows[place]) = (distances[row], row);
            }
        }
    }
}
