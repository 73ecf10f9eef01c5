using System.Numerics.Tensors;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Methods.Signals;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>From a night's spindle wave to spindles: the stretches in which its envelope stands out.</summary>
internal static class SpindleBursts
{
    private const int Step = 4;
    private const int HalfWindow = Separation.RateHz / 8;
    private const double StepS = (double)Step / Separation.RateHz;
    private const double PeakOverMedian = 3.5;
    private const double EdgeOfPeak = 0.65;
    private const double ShortestS = 0.5;
    private const double LongestS = 3;

    // For a night in which few segments have a spindle wave at all.
    private const double LeastPeakUv = 4;

    /// <param name="wave">NaN where the night was not searched.</param>
    public static List<Interval> Find(ScratchSeries wave)
    {
        using var envelope = new ScratchSeries(wave.Length / Step);
        WriteEnvelope(wave, envelope);
        double peakUv = Math.Max(PeakOverMedian * ScratchMedian.Of(envelope), LeastPeakUv);
        List<Interval> bursts = [];
        (int first, int end, bool peaks) = (0, 0, false);
        foreach ((_, Memory<float> values) in envelope.Blocks(..))
        {
            foreach (float uv in values.Span)
            {
                Take(uv);
            }
        }

        // Ends a burst that lasts to the last sample.
        Take(0);
        return bursts;

        void Take(float uv)
        {
            if (uv > EdgeOfPeak * peakUv)
            {
                (end, peaks) = (end + 1, peaks || uv > peakUv);
                return;
            }

            if (peaks && (end - first) * StepS is >= ShortestS and <= LongestS)
            {
                bursts.Add(new Interval(Math.Round(first * StepS, 3), Math.Round(end * StepS, 3)));
            }

            (first, end, peaks) = (end + 1, end + 1, false);
        }
    }

    private static void WriteEnvelope(ScratchSeries wave, ScratchSeries envelope)
    {
        float[] block = new float[ScratchSeries.BlockSamples / Step];
        float[] buffer = new float[ScratchSeries.BlockSamples + (2 * HalfWindow)];
        for (int first = 0; first < envelope.Length; first += block.Length)
        {
            int count = Math.Min(block.Length, envelope.Length - first);
            int from = Math.Max(0, (first * Step) - HalfWindow);
            Span<float> near = buffer.AsSpan(0, Math.Min(buffer.Length, wave.Length - from));
            wave.Read(from, near);
            for (int i = 0; i < count; i++)
            {
                int centre = ((first + i) * Step) - from;
                Span<float> around = near[Math.Max(0, centre - HalfWindow)..Math.Min(near.Length, centre + HalfWindow)];
                block[i] = MathF.Sqrt(2 * TensorPrimitives.SumOfSquares(around) / around.Length);
            }

            envelope.Write(first, block.AsSpan(0, count));
        }
    }
}
