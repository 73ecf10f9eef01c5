using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning;

/// <summary>Weights for training rows that are low where a row lies among those of other classes.</summary>
public static class FuzzyWeights
{
    // At the customary 2, the centres of rows with dozens of features run together, and every weight is 1.
    public const float Fuzziness = 1.2f;

    private const int MostClustered = 20_000;
    private const int MostRounds = 100;
    private const float LeastMove = 1e-3f;

    /// <summary>
    /// Clusters the rows by fuzzy c-means, with as many clusters as there are classes. A row's weight is its membership
    /// in each cluster times the share that its class has of that cluster, summed. Each class's mean weight is 1.
    /// </summary>
    /// <param name="rows">On any scale: they are standardised here, and left unchanged.</param>
    /// <param name="labels">Each row's class, from 0.</param>
    public static float[] Of(FeatureTable rows, IReadOnlyList<int> labels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(labels.Count, rows.Count);
        var scaler = Scaler.Fit(rows, clip: 5, leastDeviation: 1e-6f);

        // Every class keeps a row, however the sample is thinned. The class means are only where the clusters start.
        int step = 1 + (rows.Count / MostClustered);
        float[][][] sample =
        [
            .. Enumerable.Range(0, rows.Count).GroupBy(row => labels[row])
                .Select(same => same.Where((_, place) => place % step == 0).Select(Scaled).ToArray()),
        ];
        float[][] centres = Cluster(
            [.. sample.SelectMany(same => same)], [.. sample.Select(same => Mean(same, _ => 1))]);

        float[][] memberships = [.. Enumerable.Range(0, rows.Count).Select(row => Memberships(Scaled(row), centres))];
        float[] everyone = Mean(memberships, _ => 1);
        float[] weights = new float[rows.Count];
        foreach (int[] same in Enumerable.Range(0, rows.Count).GroupBy(row => labels[row]).Select(g => g.ToArray()))
        {
            float[] own = Mean([.. same.Select(row => memberships[row])], _ => 1);
            float[] shares = [.. own.Zip(everyone, (part, whole) => whole > 0 ? part / whole : 0)];
            float mean = TensorPrimitives.Dot<float>(own, shares);
            Array.ForEach(same, row => weights[row] = TensorPrimitives.Dot<float>(memberships[row], shares) / mean);
        }

        return weights;

        float[] Scaled(int row)
        {
            float[] scaled = new float[rows.Width];
            scaler.Apply(rows[row], scaled);
            return scaled;
        }
    }

    /// <summary>Fuzzy c-means: moves the centres, from a start, until they rest.</summary>
    public static float[][] Cluster(float[][] rows, float[][] centres)
    {
        float move = float.PositiveInfinity;
        for (int round = 0; round < MostRounds && move > LeastMove; round++)
        {
            float[][] memberships = Array.ConvertAll(rows, row => Memberships(row, centres));
            float[][] moved =
                [.. centres.Select((_, c) => Mean(rows, row => MathF.Pow(memberships[row][c], Fuzziness)))];
            move = moved.Zip(centres, (now, before) => TensorPrimitives.Distance<float>(now, before)).Max();
            centres = moved;
        }

        return centres;
    }

    /// <summary>They sum to 1, and fall with the distance to the power 2 / (<see cref="Fuzziness"/> - 1).</summary>
    public static float[] Memberships(float[] row, float[][] centres)
    {
        // The floor gives a row that lies on a centre to that centre, with no division by zero.
        double[] nearness = Array.ConvertAll(
            centres, centre => Math.Pow(1e-9 + TensorPrimitives.Distance<float>(row, centre), -2 / (Fuzziness - 1)));
        double sum = nearness.Sum();
        return Array.ConvertAll(nearness, near => (float)(near / sum));
    }

    private static float[] Mean(float[][] rows, Func<int, float> weightOf)
    {
        float[] sum = new float[rows[0].Length];
        float total = float.Epsilon;
        for (int row = 0; row < rows.Length; row++)
        {
            float weight = weightOf(row);
            total += weight;
            TensorPrimitives.MultiplyAdd<float>(rows[row], weight, sum, sum);
        }

        return Array.ConvertAll(sum, value => value / total);
    }
}
