using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EdgeSpindle.Recordings;

/// <summary>
/// A Kaiser-windowed sinc, cut off at the lower Nyquist rate and tabulated by phase. Simple ratios get a row for every
/// phase that occurs; others interpolate between rows. Each row sums to 1, so an offset passes unchanged.
/// </summary>
internal sealed class SincKernel
{
    // Kaiser's formulas give about 98 dB for this length and shape, over a transition from 0.9 to 1.1 of Nyquist.
    private const int PeriodsOfLowerRate = 64;
    private const double Beta = 9.8;
    private const int RowsPerPeriod = 512;
    private const int TapsPerStep = 16;

    private readonly double[] _rows;
    private readonly double _rowsPerPhase;
    private readonly bool _isExact;

    /// <summary>A kernel for a ratio in lowest terms; phases count in 1 / outputs of an input period.</summary>
    public SincKernel(long inputs, long outputs)
    {
        double stretch = Math.Max(1, (double)inputs / outputs);
        Taps = (int)Math.Ceiling(PeriodsOfLowerRate * stretch / TapsPerStep) * TapsPerStep;
        int rows = (int)Math.Ceiling(RowsPerPeriod / stretch);
        _isExact = outputs <= 4 * rows;
        rows = _isExact ? (int)outputs : rows;
        _rowsPerPhase = (double)rows / outputs;
        _rows = new double[(rows + 2) * Taps];
        for (int row = 0; row <= rows; row++)
        {
            Design(_rows.AsSpan(row * Taps, Taps), (Taps / 2) - 1 + ((double)row / rows), stretch);
        }
    }

    public int Taps { get; }

    /// <summary>The signal at <paramref name="phase"/> past the sample at index Taps / 2 - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(ReadOnlySpan<double> samples, long phase)
    {
        if (_isExact)
        {
            return Dot(samples, (int)phase);
        }

        double position = phase * _rowsPerPhase;
        int row = (int)position;
        double before = Dot(samples, row);
        return before + ((position - row) * (Dot(samples, row + 1) - before));
    }

    private static void Design(Span<double> row, double centre, double stretch)
    {
        double sum = 0;
        for (int tap = 0; tap < row.Length; tap++)
        {
            double periods = (tap - centre) / stretch;
            double edge = (tap - centre) / (row.Length / 2);
            double sinc = periods == 0 ? 1 : double.SinPi(periods) / (Math.PI * periods);
            sum += row[tap] = sinc * BesselI0(Beta * Math.Sqrt(Math.Max(0, 1 - (edge * edge))));
        }

        foreach (ref double weight in row)
        {
            weight /= sum;
        }
    }

    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-17 * sum; k++)
        {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }

        return sum;
    }

    /// <summary>A fixed vector width and order, and no fused multiply-add: every processor rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Dot(ReadOnlySpan<double> samples, int row)
    {
        ref double x = ref MemoryMarshal.GetReference(samples);
        ref double h = ref MemoryMarshal.GetReference(_rows.AsSpan(row * Taps, samples.Length));
        Vector256<double> a = default, b = default, c = default, d = default;
        for (nuint tap = 0; tap < (nuint)samples.Length; tap += TapsPerStep)
        {
            a += Vector256.LoadUnsafe(ref x, tap) * Vector256.LoadUnsafe(ref h, tap);
            b += Vector256.LoadUnsafe(ref x, tap + 4) * Vector256.LoadUnsafe(ref h, tap + 4);
            c += Vector256.LoadUnsafe(ref x, tap + 8) * Vector256.LoadUnsafe(ref h, tap + 8);
            d += Vector256.LoadUnsafe(ref x, tap + 12) * Vector256.LoadUnsafe(ref h, tap + 12);
        }

        Vector256<double> all = a + b + (c + d);
        Vector128<double> half = all.GetLower() + all.GetUpper();
        return half[0] + half[1];
    }
}
