using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>Set IV: the 15 coefficients that a least-mean-squares predictor has reached at the window's end.</summary>
public sealed class AdaptiveAutoregression() : NormalisedFeatures(LowRateHz, Numbered("aar_", Order))
{
    private const int Order = 15;
    private const int HighestOrder = 30;
    private const float StepSize = 0.1f;

    /// <summary>
    /// Adapts the coefficients from zero; the first weighs the newest sample. The step is divided by the mean of the
    /// predictor's present and average input energy, which keeps it stable through any burst.
    /// </summary>
    /// <returns>The mean squared prediction error, over samples that every order predicts.</returns>
    public static double Adapt(ReadOnlySpan<float> samples, Span<float> coefficients)
    {
        int order = coefficients.Length;
        float averageEnergy = order * TensorPrimitives.SumOfSquares(samples) / samples.Length;
        double squares = 0;
        coefficients.Clear();
        for (int n = order; n < samples.Length; n++)
        {
            ReadOnlySpan<float> past = samples[(n - order)..n];
            float error = samples[n] - TensorPrimitives.Dot(coefficients, past);
            float step = 2 * StepSize * error / (averageEnergy + TensorPrimitives.SumOfSquares(past));
            TensorPrimitives.MultiplyAdd(past, step, coefficients, coefficients);
            squares += n >= HighestOrder ? error * error : 0;
        }

        coefficients.Reverse();
        return squares / (samples.Length - HighestOrder);
    }

    /// <summary>The order, up to 30, with the least sum of Akaike's N ln(error) + 2 order over the windows.</summary>
    public static int AkaikeOrder(IReadOnlyList<float[]> windows) => Enumerable.Range(1, HighestOrder).MinBy(order =>
        windows.Sum(x => ((x.Length - HighestOrder) * Math.Log(Adapt(x, new float[order]))) + (2 * order)));

    public override Dictionary<string, double> Diagnose(IReadOnlyList<float[]> windows) => new()
    {
        // A few hundred windows settle the matter.
        ["akaike_order"] = AkaikeOrder([.. windows.Where((_, i) => i % (1 + (windows.Count / 300)) == 0).Select(x =>
        {
            float[] normalised = new float[x.Length];
            Normalise(x, normalised);
            return normalised;
        })]),
    };

    protected override void Transform(ReadOnlySpan<float> normalised, Span<float> features) =>
        Adapt(normalised, features);
}
