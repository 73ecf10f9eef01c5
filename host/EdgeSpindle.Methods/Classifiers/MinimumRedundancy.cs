using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>
/// mRMR: the next feature is the one whose mutual information with the class most exceeds its mean mutual
/// information with those before it. Features count by their octile, so their scale and outliers do not matter.
/// </summary>
public sealed class MinimumRedundancy : IRanking
{
    private const int Bins = 8;

    public Reduction Rank(Examples examples)
    {
        List<int> left = [.. Enumerable.Range(0, examples.Features.Width)];
        int[][] binned = [.. left.Select(column => Octiles(examples.Features.Column(column)))];
        int[] labels = [.. examples.Labels];
        double[] relevance = [.. binned.Select(column => Information(column, labels, examples.Classes))];
        double[] redundancy = new double[left.Count];
        List<int> ranked = [];
        while (left.Count > 0)
        {
            int best = left.MaxBy(column => relevance[column] - (redundancy[column] / Math.Max(1, ranked.Count)));
            ranked.Add(best);
            left.Remove(best);
            left.ForEach(column => redundancy[column] += Information(binned[column], binned[best], Bins));
        }

        return new Reduction([.. ranked]);
    }

    private static int[] Octiles(float[] values)
    {
        float[] sorted = [.. values];
        Array.Sort(sorted);
        int[] bins = new int[values.Length];
        for (int bin = 1; bin < Bins; bin++)
        {
            float edge = sorted[bin * (sorted.Length - 1) / Bins];
            for (int row = 0; row < values.Length; row++)
            {
                bins[row] += values[row] > edge ? 1 : 0;
            }
        }

        return bins;
    }

    /// <summary>In nats.</summary>
    private static double Information(int[] binned, int[] other, int otherValues)
    {
        (int[] joint, int[] own, int[] others) = (new int[Bins * otherValues], new int[Bins], new int[otherValues]);
        for (int row = 0; row < binned.Length; row++)
        {
            joint[(binned[row] * otherValues) + other[row]]++;
        }

        for (int cell = 0; cell < joint.Length; cell++)
        {
            own[cell / otherValues] += joint[cell];
            others[cell % otherValues] += joint[cell];
        }

        return joint.Select((count, cell) => count == 0 ? 0
            : count * Math.Log((double)count * binned.Length / own[cell / otherValues] / others[cell % otherValues]))
            .Sum() / binned.Length;
    }
}
