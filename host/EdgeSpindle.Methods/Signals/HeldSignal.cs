using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Signals;

/// <summary>A whole recording in memory, in µV, as zero-phase filters and random access need it.</summary>
public sealed class HeldSignal
{
    /// <summary>At 256 Hz this is 265 MB.</summary>
    public const int MaxHours = 72;

    // The step at a gap's edge rings in a filter for about this long.
    private const double GapMarginS = 1;
    private const float FlatUv = 0.1f;

    // Past any amplifier's range. A corrupt sample beyond it would overflow the filters, and spoil all that follows.
    private const float LimitUv = 1e6f;

    private readonly float[] _samples;
    private readonly ExpertMarks _gaps;

    private HeldSignal(float[] samples, int rateHz, IEnumerable<Interval> gaps) =>
        (_samples, RateHz, _gaps) = (samples, rateHz, new ExpertMarks(gaps));

    public int RateHz { get; }

    public ReadOnlySpan<float> Samples => _samples;

    /// <param name="signal">The recording.</param>
    /// <param name="rateHz">To resample to.</param>
    /// <param name="filter">Applied forwards and backwards.</param>
    public static HeldSignal Read(EegSignal signal, int rateHz, IReadOnlyList<Biquad> filter)
    {
        if (signal.DurationSeconds > MaxHours * 3600)
        {
            throw new InvalidDataException(
                $"{signal.Recording.Path} is longer than the {MaxHours} hours that a host method takes. Split it.");
        }

        float[] samples = new float[Resampler.Length(signal.Samples, signal.RateHz, rateHz)];
        List<Interval> gaps = [];
        foreach (SignalBlock<double> block in signal.Read(rateHz))
        {
            TensorPrimitives.ConvertTruncating(block.Samples.Span, samples.AsSpan((int)block.Start));
            if (block.IsGap)
            {
                double startS = (double)block.Start / rateHz;
                gaps.Add(new(startS - GapMarginS, startS + ((double)block.Samples.Length / rateHz) + GapMarginS));
            }
        }

        TensorPrimitives.Clamp(samples, -LimitUv, LimitUv, samples);
        Biquad.FilterZeroPhase(filter, samples);
        return new HeldSignal(samples, rateHz, gaps);
    }

    /// <summary>The samples around a moment; none if they reach past an end, touch a gap or are flat.</summary>
    public ReadOnlySpan<float> Window(double centreS, int length)
    {
        int start = (int)Math.Round(centreS * RateHz) - (length / 2);
        if (start < 0 || start + length > _samples.Length
            || _gaps.Touches(new Interval((double)start / RateHz, (double)(start + length) / RateHz)))
        {
            return [];
        }

        ReadOnlySpan<float> window = _samples.AsSpan(start, length);
        return TensorPrimitives.Max(window) - TensorPrimitives.Min(window) > FlatUv ? window : [];
    }
}
