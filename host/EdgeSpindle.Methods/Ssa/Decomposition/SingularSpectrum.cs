using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using FftFlat;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>
/// Singular spectrum analysis of a stretch. The trajectory matrix is never formed: it is a Hankel matrix, so its
/// products are convolutions. An eigentriple costs nothing until it is asked for. For one thread.
/// </summary>
public sealed class SingularSpectrum
{
    private const int PeakPadding = 4;

    private readonly int _length;
    private readonly int _window;
    private readonly RealFourierTransform _transform;
    private readonly Complex[] _signalSpectrum;
    private readonly LeadingEigenpairs _eigen;
    private readonly RealFourierTransform _peakTransform;
    private readonly double[] _work;
    private readonly double[]?[] _vectors;
    private readonly double[]?[] _sumSpectra;

    /// <param name="samples">At least two windows of them.</param>
    /// <param name="window">The rows of the trajectory matrix.</param>
    public SingularSpectrum(ReadOnlySpan<double> samples, int window)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples.Length, 2 * window);
        (_length, _window) = (samples.Length, window);
        _transform = new RealFourierTransform((int)BitOperations.RoundUpToPowerOf2((uint)_length));
        _peakTransform = new RealFourierTransform((int)BitOperations.RoundUpToPowerOf2((uint)(PeakPadding * window)));
        _work = new double[Math.Max(_transform.Length, _peakTransform.Length) + 2];
        _signalSpectrum = Spectrum(samples, _transform).ToArray();
        _eigen = new LeadingEigenpairs(LagProducts(samples, window));
        (_vectors, _sumSpectra) = (new double[window][], new double[window][]);
    }

    /// <summary>Of X X', from the largest down.</summary>
    public IReadOnlyList<double> Eigenvalues => _eigen.Values;

    /// <summary>The fewest leading eigenvalues that hold more than a share of their sum.</summary>
    public int CountHolding(double share)
    {
        double missing = share * Eigenvalues.Sum();
        int count = 0;
        while (count < _window && missing >= 0)
        {
            missing -= Eigenvalues[count++];
        }

        return count;
    }

    /// <summary>Where an eigenvector's spectrum is highest, in cycles per sample.</summary>
    public double PeakFrequency(int index)
    {
        Span<Complex> bins = Spectrum(Vector(index), _peakTransform);
        (int peak, double highest) = (0, 0);
        for (int bin = 0; bin < bins.Length; bin++)
        {
            double power = (bins[bin].Real * bins[bin].Real) + (bins[bin].Imaginary * bins[bin].Imaginary);
            if (power > highest)
            {
                (peak, highest) = (bin, power);
            }
        }

        return (double)peak / _peakTransform.Length;
    }

    /// <summary>The series of a group of eigentriples, by diagonal averaging. All of them give the samples.</summary>
    public double[] Reconstruct(params IEnumerable<int> group)
    {
        double[] sums = new double[_transform.Length + 2];
        foreach (int index in group)
        {
            TensorPrimitives.Add<double>(sums, _sumSpectra[index] ??= DiagonalSums(index), sums);
        }

        _transform.Inverse(Bins(sums));
        double[] series = new double[_length];
        for (int i = 0; i < _length; i++)
        {
            series[i] = sums[i] / Math.Min(_window, Math.Min(i + 1, _length - i));
        }

        return series;
    }

    private static Span<Complex> Bins(double[] spectrum) => MemoryMarshal.Cast<double, Complex>(spectrum.AsSpan());

    /// <summary>X X'. Along each diagonal, an element differs from the one before by two products.</summary>
    private static double[][] LagProducts(ReadOnlySpan<double> samples, int window)
    {
        int columns = samples.Length - window + 1;
        double[][] rows = [.. Enumerable.Range(0, window).Select(_ => new double[window])];
        for (int lag = 0; lag < window; lag++)
        {
            rows[0][lag] = rows[lag][0] = TensorPrimitives.Dot(samples[..columns], samples.Slice(lag, columns));
        }

        for (int i = 1; i < window; i++)
        {
            Span<double> row = rows[i].AsSpan(1);
            TensorPrimitives.MultiplyAdd(samples[..row.Length], -samples[i - 1], rows[i - 1].AsSpan(..^1), row);
            TensorPrimitives.MultiplyAdd(samples[columns..], samples[columns + i - 1], row, row);
        }

        return rows;
    }

    private double[] Vector(int index) => _vectors[index] ??= _eigen.Vector(index);

    /// <summary>The spectrum of the sums along the antidiagonals of q q' X: that is q convolved with X' q.</summary>
    private double[] DiagonalSums(int index)
    {
        Span<Complex> vector = Spectrum(Vector(index), _transform);
        double[] work = new double[_transform.Length + 2];
        Span<Complex> bins = Bins(work);
        for (int bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] = _signalSpectrum[bin] * Complex.Conjugate(vector[bin]);
        }

        _transform.Inverse(bins);
        work.AsSpan(_length - _window + 1).Clear();
        _transform.Forward(work);
        for (int bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] *= vector[bin];
        }

        return work;
    }

    /// <summary>Good until the next call.</summary>
    private Span<Complex> Spectrum(ReadOnlySpan<double> values, RealFourierTransform transform)
    {
        Span<double> padded = _work.AsSpan(0, transform.Length + 2);
        values.CopyTo(padded);
        padded[values.Length..].Clear();
        return transform.Forward(padded);
    }
}
