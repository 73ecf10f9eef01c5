using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>k-NN, and its search for k. Every row has one vote, whatever its weight.</summary>
public sealed class NeighbourLearner : ILearner
{
    public IReadOnlyList<Setting> Settings { get; } = [new("neighbours", [25, 15, 9, 7, 5, 3], 25)];

    public IClassifier Fit(Examples examples, double[] values, Random random) => new NearestNeighbours(
        Math.Min((int)values[0], examples.Count),
        [.. examples.Labels],
        [.. Enumerable.Range(0, examples.Features.Width).Select(examples.Features.Column)]);
}
