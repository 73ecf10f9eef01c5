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
        for (int feature = 0; feature < columns.Length; feature++)
        {
            ReadOnlySpan<float> column = columns[feature];
            ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(column)[..sums.Length];
            var own = new Vector<float>(point[feature]);
            for (int i = 0; i < sums.Length; i++)
            {
                Vector<float> step = values[i] - own;
                sums[i] += step * step;
            }

            for (int row = sums.Length * Vector<float>.Count; row < distances.Length; row++)
            {
                distances[row] += (column[row] - own[0]) * (column[row] - own[0]);
            }
        }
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
