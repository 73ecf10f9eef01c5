namespace EdgeSpindle.Methods.Cap;

/// <summary>The macro-micro structure descriptor of one band, and the two mean amplitudes that it compares.</summary>
/// <param name="Macro">Over the 60 rows that end with each row.</param>
/// <param name="Micro">Over the 2 rows that end with each row.</param>
/// <param name="Values">(micro - macro) / macro: 0 at the background's level, 1 at twice that.</param>
public sealed record Descriptor(float[] Macro, float[] Micro, float[] Values)
{
    private const int MacroS = 60;
    private const int MicroS = 2;

    /// <param name="amplitudes">The band's mean absolute value in each row.</param>
    public static Descriptor Of(float[] amplitudes)
    {
        float[] macro = FeatureConditioning.TrailingMean(amplitudes, MacroS);
        float[] micro = FeatureConditioning.TrailingMean(amplitudes, MicroS);
        return new(macro, micro, [.. micro.Zip(macro, (now, usual) => usual > 0 ? (now - usual) / usual : 0)]);
    }
}
