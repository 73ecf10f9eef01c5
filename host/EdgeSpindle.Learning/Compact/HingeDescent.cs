using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Compact;

/// <summary>Minimises the squared hinge loss with Adam, on random batches, at a rate that falls to zero.</summary>
internal static class HingeDescent
{
    private const int BatchRows = 256;
    private const int WarmUpSteps = 50;
    private const float PeakRate = 0.01f;
    private const int AdaptingSteps = 400;
    private const float AdaptingRate = 0.003f;
    private const float MeanMemory = 0.9f;
    private const float SquareMemory = 0.99f;

    /// <summary>Changes the machine's projection, centres and weights in place.</summary>
    public static void Refine(
        CompactSvm svm, Examples scaled, CompactSvmPlan plan, Random random, IProgress<double>? progress) =>
        Descend(svm, scaled, (plan.Steps, PeakRate, plan.Decay, IsAnchored: false), random, progress);

    /// <summary>The same in small steps, with every number held to where it began by <paramref name="pull"/>.</summary>
    public static void Adapt(CompactSvm svm, Examples scaled, float pull, Random random) =>
        Descend(svm, scaled, (AdaptingSteps, AdaptingRate, pull, IsAnchored: true), random, progress: null);

    private static void Descend(
        CompactSvm svm,
        Examples scaled,
        (int Steps, float PeakRate, float Decay, bool IsAnchored) plan,
        Random random,
        IProgress<double>? progress)
    {
        var gradient = new HingeGradient(svm, BatchRows);

        // One entry of the projection moves every kernel value, so it steps less and is held in more.
        Block[] blocks =
        [
            new(svm.Projection, gradient.Projection, rateShare: 0.3f, 10 * plan.Decay, plan.IsAnchored),
            new(svm.Centres, gradient.Centres, rateShare: 1, plan.IsAnchored ? plan.Decay : 0, plan.IsAnchored),
            new(svm.Weights, gradient.Weights, rateShare: 1, plan.Decay, plan.IsAnchored),
        ];
        int[] batch = new int[BatchRows];
        for (int step = 1; step <= plan.Steps; step++)
        {
            for (int b = 0; b < batch.Length; b++)
            {
                batch[b] = random.Next(scaled.Count);
            }

            gradient.Compute(scaled, batch);
            float done = (float)step / plan.Steps;
            float unbiasing = MathF.Sqrt(1 - MathF.Pow(SquareMemory, step));
            float rate = plan.PeakRate * (1 - done) * Math.Min(1, (float)step / WarmUpSteps) * unbiasing;
            Array.ForEach(blocks, block => block.Step(rate));
            progress?.Report(done);
        }
    }

    private sealed class Block(float[][] values, float[][] gradient, float rateShare, float decay, bool isAnchored)
    {
        private readonly float[][] _rest =
            isAnchored ? [.. values.Select(row => row.ToArray())] : HingeGradient.ZerosLike(values);
        private readonly float[][] _means = HingeGradient.ZerosLike(values);
        private readonly float[][] _squares = HingeGradient.ZerosLike(values);

        public void Step(float rate)
        {
            for (int row = 0; row < values.Length; row++)
            {
                (float[] value, float[] mean, float[] square) = (values[row], _means[row], _squares[row]);
                for (int i = 0; i < value.Length; i++)
                {
                    float slope = gradient[row][i] + (decay * (value[i] - _rest[row][i]));
                    mean[i] = slope + (MeanMemory * (mean[i] - slope));
                    square[i] = (slope * slope) + (SquareMemory * (square[i] - (slope * slope)));
                    value[i] -= rate * rateShare * mean[i] / (MathF.Sqrt(square[i]) + 1e-8f);
                }
            }
        }
    }
}
