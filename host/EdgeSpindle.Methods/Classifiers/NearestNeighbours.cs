using System.Buffers;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The vote of the k nearest training rows, by Euclidean distance. A tie goes to the lower class.</summary>
/// <param name="K">How many vote.</param>
/// <param name="Labels">Of each row.</param>
/// <param name="Columns">The rows by feature, so that their distances are a few long vector loops.</param>
public sealed record NearestNeighbours(int K, int[] Labels, float[][] Columns) : IClassifier
{
    private const int MostNeighbours = 1000;

    public void Score(ReadOnlySpan<float> features, Span<float> scores)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(Labels.Length);
        Span<float> distances = rented.AsSpan(0, Labels.Length);
        distances.Clear();
        Distances.Add(Columns, features, distances);
        Span<int> nearest = stackalloc int[K];
        Distances.FindSmallest(distances, nearest);
        ArrayPool<float>.Shared.Return(rented);
        Vote(nearest, scores);
    }

    /// <summary>The scores that these rows give: each class's share of them.</summary>
    public void Vote(ReadOnlySpan<int> rows, Span<float> scores)
    {
        Span<float> shares = stackalloc float[Math.Max(2, scores.Length)];
        foreach (int row in rows)
        {
            shares[Labels[row]] += 1f / rows.Length;
        }

        Scores.FromClasses(shares, scores);
    }

    public int CentreCount() => Labels.Length;

    public int ParameterCount() => Labels.Length * (Columns.Length + 1);

    public bool IsSound(int inputs, int outputs) =>
        K is >= 1 and <= MostNeighbours && K <= Labels.Length
        && Labels.All(label => label >= 0 && label < Math.Max(2, outputs)) && Columns.Length == inputs
        && Columns.All(column => column?.Length == Labels.Length && column.All(float.IsFinite));
}
