using System.Numerics.Tensors;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>
/// Slides over a 250 Hz stream epoch by epoch, with about 18 s on either side: room for filters to settle and for
/// events that cross the epoch's edge. It is the only signal that the report holds in memory.
/// </summary>
internal sealed class EpochWindow(IEnumerator<SignalBlock<double>> blocks, IEnumerable<Gap> gaps) : IDisposable
{
    public const int Length = 16384;

    /// <summary>Samples before the epoch. Even, so that the epoch also starts on a sample at half the rate.</summary>
    public const int Margin = (Length - Sampling.EpochSamples) / 2;

    // A radio link drops single samples all night. Holding the last value over those spoils no wave or spectrum.
    private const double HarmlessGapS = 0.05;

    private readonly Queue<Gap> _gaps = new(gaps.Where(gap => gap.EndS - gap.StartS > HarmlessGapS));
    private readonly double[] _samples = [.. Enumerable.Repeat(double.NaN, Length)];
    private ReadOnlyMemory<double> _unread;

    public int Epoch { get; private set; } = -1;

    /// <summary>NaN in all but the shortest gaps, and beyond the recording's ends.</summary>
    public ReadOnlySpan<double> Samples => _samples;

    public ReadOnlySpan<double> EpochSamples => _samples.AsSpan(Margin, Sampling.EpochSamples);

    /// <summary>The time of the window's first sample.</summary>
    public double StartS => (double)Epoch * Sampling.EpochSeconds - (double)Margin / Sampling.RateHz;

    public void Advance()
    {
        int kept = ++Epoch == 0 ? Margin : Length - Sampling.EpochSamples;
        _samples.AsSpan(Length - kept).CopyTo(_samples);
        Span<double> rest = _samples.AsSpan(kept);
        rest.Fill(double.NaN);
        while (!rest.IsEmpty && (!_unread.IsEmpty || blocks.MoveNext()))
        {
            _unread = _unread.IsEmpty ? blocks.Current.Samples : _unread;
            int count = Math.Min(_unread.Length, rest.Length);

            // A live night's raw signal may lack stretches that the board itself had.
            if (!blocks.Current.IsGap || blocks.Current.Samples.Length <= HarmlessGapS * Sampling.RateHz)
            {
                _unread.Span[..count].CopyTo(rest);
            }

            _unread = _unread[count..];
            rest = rest[count..];
        }

        while (_gaps.TryPeek(out Gap? past) && IndexAt(past.EndS) == 0)
        {
            _gaps.Dequeue();
        }

        foreach (Gap gap in _gaps.TakeWhile(gap => IndexAt(gap.StartS) < Length))
        {
            _samples.AsSpan(IndexAt(gap.StartS)..IndexAt(gap.EndS)).Fill(double.NaN);
        }
    }

    public void Dispose() => blocks.Dispose();

    /// <summary>The samples within some seconds of a moment, less their mean; null if any is missing.</summary>
    public double[]? Around(double timeS, double radiusS)
    {
        int radius = (int)Math.Round(radiusS * Sampling.RateHz);
        int centre = IndexAt(timeS);
        if (centre < radius || centre + radius >= Length)
        {
            return null;
        }

        double[] piece = _samples[(centre - radius)..(centre + radius + 1)];
        double mean = TensorPrimitives.Sum<double>(piece) / piece.Length;
        TensorPrimitives.Subtract(piece, mean, piece);
        return double.IsNaN(mean) ? null : piece;
    }

    private int IndexAt(double timeS) => (int)Math.Clamp(Math.Round((timeS - StartS) * Sampling.RateHz), 0, Length);
}
