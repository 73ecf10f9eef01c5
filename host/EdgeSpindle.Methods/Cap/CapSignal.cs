using System.Numerics.Tensors;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Cap;

/// <summary>A range of frequencies.</summary>
public sealed record Band(string Name, double LowHz, double HighHz);

/// <summary>A recording as the CAP features need it: at one rate, with a row for each second that has signal.</summary>
public sealed class CapSignal : IDisposable
{
    /// <summary>Most features depend on the rate, so all recordings are brought to the lowest in the paper.</summary>
    public const int RateHz = 128;

    private const int FilterOrder = 3;
    private readonly SpooledSignal _eeg;

    /// <param name="signal">The recording.</param>
    /// <param name="maxHours">By default, what <see cref="Filter"/> can hold in memory.</param>
    public CapSignal(EegSignal signal, int maxHours = HeldSignal.MaxHours)
    {
        _eeg = SpooledSignal.Read(signal, RateHz, filter: [], maxHours);
        Seconds = [.. Enumerable.Range(0, DurationS).Where(second => _eeg.Window(second + 0.5, RateHz) is not [])];
    }

    public static Band Broad { get; } = new("broad", 0.3, 35);

    public static IReadOnlyList<Band> Bands { get; } =
        [new("delta", 0.3, 4), new("theta", 4, 8), new("alpha", 8, 13), new("sigma", 13, 16), new("beta", 16, 35)];

    public int DurationS => _eeg.Samples.Length / RateHz;

    /// <summary>The second of each row. Those in a gap and those that are flat have none.</summary>
    public int[] Seconds { get; }

    /// <summary>The runs of rows whose seconds follow each other.</summary>
    public IEnumerable<Range> Stretches() => DurationRule.AnyRuns(Seconds, _ => true);

    /// <summary>
    /// The samples of all rows in one band. Each stretch is filtered alone, so that the step at its edge cannot ring.
    /// </summary>
    public float[] Filter(Band band, float[]? reused = null)
    {
        float[] samples = reused ?? new float[Seconds.Length * RateHz];
        Biquad[] sections = Sections(band);
        foreach (Range rows in Stretches())
        {
            Span<float> stretch = Rows(samples, rows);
            _eeg.Samples.Read(Seconds[rows.Start] * RateHz, stretch);
            Biquad.FilterZeroPhase(sections, stretch);
        }

        return samples;
    }

    /// <summary>The <see cref="Amplitudes"/> of what <see cref="Filter"/> gives, without holding that.</summary>
    public float[] AmplitudesIn(Band band)
    {
        float[] amplitudes = new float[Seconds.Length];
        using var filtered = new ScratchSeries(_eeg.Samples.Length);
        Biquad[] sections = Sections(band);
        int row = 0;
        foreach (Range rows in Stretches())
        {
            Range stretch = (Seconds[rows.Start] * RateHz)..((Seconds[rows.End.Value - 1] + 1) * RateHz);
            _eeg.Samples.FilterZeroPhase(sections, stretch, into: filtered);
            foreach ((_, Memory<float> block) in filtered.Blocks(stretch))
            {
                for (int first = 0; first < block.Length; first += RateHz)
                {
                    amplitudes[row++] = Amplitude(block.Span.Slice(first, RateHz));
                }
            }
        }

        return amplitudes;
    }

    public void Dispose() => _eeg.Dispose();

    public static Span<float> Rows(float[] samples, Range rows) =>
        samples.AsSpan((rows.Start.Value * RateHz)..(rows.End.Value * RateHz));

    /// <summary>A measure of each row's samples.</summary>
    public static float[] EachRow(float[] samples, Func<ReadOnlySpan<float>, float> measure) =>
        [.. Enumerable.Range(0, samples.Length / RateHz).Select(row => measure(Rows(samples, row..(row + 1))))];

    /// <summary>The mean absolute value in each row.</summary>
    public static float[] Amplitudes(float[] samples) => EachRow(samples, Amplitude);

    private static float Amplitude(ReadOnlySpan<float> second) => TensorPrimitives.SumOfMagnitudes(second) / RateHz;

    private static Biquad[] Sections(Band band) => Butterworth.BandPass(FilterOrder, band.LowHz, band.HighHz, RateHz);
}
