using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Signals;

/// <summary>Brings a recording to a method's rate, in µV, and then knows which of its windows have signal.</summary>
internal sealed class SignalIntake(EegSignal signal, int rateHz, int maxHours)
{
    // The step at a gap's edge rings in a filter for about this long.
    private const double GapMarginS = 1;
    private const float FlatUv = 0.1f;

    // Past any amplifier's range. A corrupt sample beyond it would overflow the filters, and spoil all that follows.
    private const float LimitUv = 1e6f;

    private ExpertMarks _gaps = new([]);

    public int RateHz => rateHz;

    public int Length { get; } = signal.DurationSeconds > maxHours * 3600
        ? throw new InvalidDataException(
            $"{signal.Recording.Path} is longer than the {maxHours} hours that this method takes. Split it.")
        : (int)Resampler.Length(signal.Samples, signal.RateHz, rateHz);

    public static bool IsFlat(ReadOnlySpan<float> window) =>
        !(TensorPrimitives.Max(window) - TensorPrimitives.Min(window) > FlatUv);

    /// <param name="keep">Gets each block in turn, after the index of its first sample.</param>
    public void Read(Action<int, ReadOnlySpan<float>> keep)
    {
        List<Interval> gaps = [];
        float[] buffer = [];
        foreach (SignalBlock<double> block in signal.Read(rateHz))
        {
            buffer = buffer.Length < block.Samples.Length ? new float[block.Samples.Length] : buffer;
            Span<float> samples = buffer.AsSpan(0, block.Samples.Length);
            TensorPrimitives.ConvertTruncating(block.Samples.Span, samples);
            TensorPrimitives.Clamp(samples, -LimitUv, LimitUv, samples);
            keep((int)block.Start, samples);
            if (block.IsGap)
            {
                double startS = (double)block.Start / rateHz;
                gaps.Add(new(startS - GapMarginS, startS + ((double)samples.Length / rateHz) + GapMarginS));
            }
        }

        _gaps = new ExpertMarks(gaps);
    }

    /// <summary>The samples around a moment; null if they reach past an end or touch a gap.</summary>
    public Range? Around(double centreS, int length)
    {
        int start = (int)Math.Round(centreS * rateHz) - (length / 2);
        return start < 0 || start + length > Length
            || _gaps.Touches(new Interval((double)start / rateHz, (double)(start + length) / rateHz))
            ? null
            : start..(start + length);
    }
}
