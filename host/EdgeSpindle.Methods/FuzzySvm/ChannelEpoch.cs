using System.Numerics.Tensors;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The mean absolute value, mean square and largest absolute value of some samples.</summary>
internal readonly record struct Amplitude(float MeanUv, float PowerUv2, float PeakUv)
{
    public static Amplitude Of(ReadOnlySpan<float> samples) => new(
        TensorPrimitives.SumOfMagnitudes(samples) / samples.Length,
        TensorPrimitives.SumOfSquares(samples) / samples.Length,
        Math.Abs(TensorPrimitives.MaxMagnitude(samples)));
}

/// <summary>Two seconds: as a whole, at 8 to 13 with 22 to 30 Hz, at 11 to 16 Hz, and at 0.5 to 2 Hz.</summary>
internal readonly record struct Piece(Amplitude Whole, Amplitude Alpha, Amplitude Sigma, Amplitude Slow);

/// <summary>An epoch of one channel, from 0.5 to 30 Hz.</summary>
/// <param name="Pieces">Those that have signal: more than half.</param>
/// <param name="Spectrum">Their mean power in µV² at 0.5 Hz, 1 Hz and so on, under a Hann window.</param>
internal sealed record ChannelEpoch(Piece[] Pieces, double[] Spectrum)
{
    public const int MostPieces = Sampling.EpochSeconds / PieceSeconds;

    private const int RateHz = 250;
    private const int PieceSeconds = 2;
    private const int Length = PieceSeconds * RateHz;
    private const double BinHz = 1.0 / PieceSeconds;
    private const int Bins = 60;

    // The mean square of a Hann window is 3/8. The 2 folds in the negative frequencies.
    private const double Scale = 2 / (3.0 / 8 * Length * Length);

    // So few bins of a length that is no power of two are quickest as plain sums.
    private static readonly float[][] Cosines = Waves(double.CosPi), Sines = Waves(double.SinPi);

    public double PowerUv2 => Spectrum.Sum();

    public double MeanHz => Spectrum.Select((power, bin) => (bin + 1) * BinHz * power).Sum() / PowerUv2;

    /// <summary>Without rhythms, the pieces are measured only as a whole.</summary>
    public static ChannelEpoch?[] Of(EegSignal signal, bool withRhythms)
    {
        var held = HeldSignal.Read(signal, RateHz, Butterworth.BandPass(4, BinHz, Bins * BinHz, RateHz));
        Amplitude[] whole = Measure(held.Samples), alpha = new Amplitude[whole.Length], sigma = alpha, slow = alpha;
        if (withRhythms)
        {
            float[] first = new float[held.Samples.Length], second = new float[first.Length];
            sigma = Measure(Band(held, 11, 16, first));
            slow = Measure(Band(held, 0.5, 2, first));
            TensorPrimitives.Add<float>(Band(held, 8, 13, first), Band(held, 22, 30, second), first);
            alpha = Measure(first);
        }

        return [.. Enumerable.Range(0, whole.Length).Chunk(MostPieces).Select(Epoch)];

        ChannelEpoch? Epoch(int[] all)
        {
            int[] live = [.. all.Where(piece => !Samples(held, piece).IsEmpty)];
            double[] spectrum = new double[Bins];
            Array.ForEach(live, piece => AddPower(Samples(held, piece), Scale / live.Length, spectrum));
            return 2 * live.Length > MostPieces && spectrum.Sum() > 0
                ? new([.. live.Select(i => new Piece(whole[i], alpha[i], sigma[i], slow[i]))], spectrum)
                : null;
        }
    }

    /// <summary>A band's part of the power. Both edges belong to it.</summary>
    public double Share(double lowHz, double highHz) =>
        Spectrum[((int)(lowHz / BinHz) - 1)..(int)(highHz / BinHz)].Sum() / PowerUv2;

    /// <summary>The share of the pieces that pass a test.</summary>
    public double Time(Func<Piece, bool> passes) => (double)Pieces.Count(passes) / Pieces.Length;

    private static ReadOnlySpan<float> Samples(HeldSignal held, int piece) =>
        held.Window((piece + 0.5) * PieceSeconds, Length);

    private static float[] Band(HeldSignal held, double lowHz, double highHz, float[] into)
    {
        held.Samples.CopyTo(into);
        Biquad.FilterZeroPhase(Butterworth.BandPass(2, lowHz, highHz, RateHz), into);
        return into;
    }

    private static Amplitude[] Measure(ReadOnlySpan<float> samples)
    {
        var pieces = new Amplitude[samples.Length / Length];
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            pieces[piece] = Amplitude.Of(samples.Slice(piece * Length, Length));
        }

        return pieces;
    }

    private static void AddPower(ReadOnlySpan<float> piece, double scale, double[] spectrum)
    {
        for (int bin = 0; bin < Bins; bin++)
        {
            double real = TensorPrimitives.Dot(piece, Cosines[bin]);
            double imaginary = TensorPrimitives.Dot(piece, Sines[bin]);
            spectrum[bin] += scale * ((real * real) + (imaginary * imaginary));
        }
    }

    private static float[][] Waves(Func<double, double> ofHalfTurns) =>
    [
        .. Enumerable.Range(1, Bins).Select(bin => Enumerable.Range(0, Length).Select(i =>
            (float)(ofHalfTurns(2.0 * bin * i / Length) * (1 - double.CosPi(2.0 * i / Length)) / 2)).ToArray()),
    ];
}
