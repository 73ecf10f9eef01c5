using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Signals;

/// <summary>The samples of a <see cref="HeldSignal"/> in a temporary file, so that length costs no memory.</summary>
public sealed class SpooledSignal : IDisposable
{
    /// <summary>At 256 Hz this is 885 MB of disk. It keeps a wrong time stamp from filling the rest.</summary>
    public const int MaxHours = 240;

    private readonly SignalIntake _intake;

    private SpooledSignal(SignalIntake intake) => (_intake, Samples) = (intake, new ScratchSeries(intake.Length));

    public ScratchSeries Samples { get; }

    /// <summary>Resamples a recording, and filters it forwards and backwards.</summary>
    public static SpooledSignal Read(
        EegSignal signal, int rateHz, IReadOnlyList<Biquad> filter, int maxHours = MaxHours)
    {
        var spooled = new SpooledSignal(new SignalIntake(signal, rateHz, maxHours));
        try
        {
            spooled._intake.Read(spooled.Samples.Write);
            if (filter.Count > 0)
            {
                spooled.Samples.FilterZeroPhase(filter, .., into: spooled.Samples);
            }

            return spooled;
        }
        catch
        {
            spooled.Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="HeldSignal.Window"/>
    public float[] Window(double centreS, int length) =>
        _intake.Around(centreS, length) is { } range && Samples.Read(range) is var window
        && !SignalIntake.IsFlat(window) ? window : [];

    public void Dispose() => Samples.Dispose();
}
