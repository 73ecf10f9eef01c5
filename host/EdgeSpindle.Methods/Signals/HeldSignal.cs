using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Signals;

/// <summary>A whole recording in memory, in µV, for methods that come back to each sample many times.</summary>
public sealed class HeldSignal
{
    /// <summary>At 256 Hz this is 265 MB.</summary>
    public const int MaxHours = 72;

    private readonly SignalIntake _intake;
    private readonly float[] _samples;

    private HeldSignal(SignalIntake intake, float[] samples) => (_intake, _samples) = (intake, samples);

    public int RateHz => _intake.RateHz;

    public ReadOnlySpan<float> Samples => _samples;

    /// <param name="signal">The recording.</param>
    /// <param name="rateHz">To resample to.</param>
    /// <param name="filter">Applied forwards and backwards.</param>
    public static HeldSignal Read(EegSignal signal, int rateHz, IReadOnlyList<Biquad> filter)
    {
        var intake = new SignalIntake(signal, rateHz, MaxHours);
        float[] samples = new float[intake.Length];
        intake.Read((start, block) => block.CopyTo(samples.AsSpan(start)));
        Biquad.FilterZeroPhase(filter, samples);
        return new HeldSignal(intake, samples);
    }

    /// <summary>The samples around a moment; none if they reach past an end, touch a gap or are flat.</summary>
    public ReadOnlySpan<float> Window(double centreS, int length) =>
        _intake.Around(centreS, length) is { } range && !SignalIntake.IsFlat(Samples[range]) ? Samples[range] : [];
}
