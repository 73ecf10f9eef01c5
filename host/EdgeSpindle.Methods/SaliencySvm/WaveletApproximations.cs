namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>Set III: db2 approximations of levels 2, 3 and 4 at 64 Hz, with the window mirrored at its ends.</summary>
public sealed class WaveletApproximations()
    : NormalisedFeatures(LowRateHz, [.. Numbered("a2_", 50), .. Numbered("a3_", 26), .. Numbered("a4_", 14)])
{
    private static readonly float[] LowPass =
    [
        .. new[] { 1 + Math.Sqrt(3), 3 + Math.Sqrt(3), 3 - Math.Sqrt(3), 1 - Math.Sqrt(3) }
            .Select(tap => (float)(tap / Math.Sqrt(32))),
    ];

    protected override void Transform(ReadOnlySpan<float> normalised, Span<float> features)
    {
        Span<float> first = stackalloc float[normalised.Length];
        ReadOnlySpan<float> level = first[..Halve(normalised, first)];
        while (!features.IsEmpty)
        {
            int count = Halve(level, features);
            level = features[..count];
            features = features[count..];
        }
    }

    private static int Halve(ReadOnlySpan<float> input, Span<float> output)
    {
        int count = (input.Length + LowPass.Length - 1) / 2;
        for (int i = 0; i < count; i++)
        {
            float sum = 0;
            for (int tap = 0; tap < LowPass.Length; tap++)
            {
                int at = (2 * i) - 2 + tap;
                sum += LowPass[tap] * input[at < 0 ? -1 - at : Math.Min(at, (2 * input.Length) - 1 - at)];
            }

            output[i] = sum;
        }

        return count;
    }
}
