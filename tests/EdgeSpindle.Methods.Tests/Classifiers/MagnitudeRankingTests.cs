using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Tests.Classifiers;

public sealed class MagnitudeRankingTests
{
    [Fact]
    public void Features_rank_by_the_correlation_of_their_magnitude_with_the_class()
    {
        // Every column has a mean of 0 in both classes. Magnitudes correlate by NaN, 0, √0.5, 1 and -√0.8.
        (float[] Row, int Label)[] rows =
            [([0, 10, 1, 1, 5], 0), ([0, 90, 3, 1, 7], 0), ([0, 10, 3, 2, 1], 1), ([0, 90, 5, 2, 3], 1)];
        var examples = new Examples(5, classes: 2);
        foreach ((float[] row, int label) in rows)
        {
            examples.Add(row, label, weight: 1);
            examples.Add(Array.ConvertAll(row, value => -value), label, weight: 1);
        }

        Assert.Equal([3, 2, 1, 4, 0], Assert.Single(new MagnitudeRanking().Candidates(examples)).Reduction.Columns);
    }

    [Theory]
    [InlineData("dct-svm", 4, 110)]
    [InlineData("dct-rank-svm", 8, 75)]
    public void A_methods_phases_of_a_spindle_go_round_the_circle(string name, int count, double widestGapDegrees)
    {
        const double Turn = 2 * Math.PI * 13 / 64;
        float[] window = [.. Enumerable.Range(0, 192).Select(n => (float)Math.Cos(Turn * n))];

        double[] degrees = [.. ((WindowMethod)MethodCatalog.Find(name)!).Versions(window).Select(Phase).Order()];

        Assert.Equal(count, degrees.Length);
        Assert.All(
            degrees.Zip([.. degrees[1..], degrees[0] + 360], (one, next) => next - one),
            gap => Assert.InRange(gap, 30, widestGapDegrees));

        static double Phase(float[] wave) => double.RadiansToDegrees(Math.Atan2(
            wave.Select((uv, n) => uv * Math.Sin(Turn * n)).Sum(),
            wave.Select((uv, n) => uv * Math.Cos(Turn * n)).Sum()));
    }
}
