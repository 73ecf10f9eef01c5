using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Cap;

/// <summary>
/// Empirical mode decomposition. Sifting subtracts the mean of two natural cubic splines, through the maxima and
/// through the minima, a fixed number of times; what is left is the fastest oscillation.
/// </summary>
public sealed class EmpiricalModes
{
    // A fixed count keeps the modes about an octave apart whatever the length, which a stopping rule does not.
    private const int Sifts = 10;

    private readonly double[] _residue;
    private readonly double[] _mode;
    private readonly Envelope _upper, _lower;

    public EmpiricalModes(ReadOnlySpan<float> samples)
    {
        (_residue, _mode) = (new double[samples.Length], new double[samples.Length]);
        (_upper, _lower) = (new Envelope(samples.Length), new Envelope(samples.Length));
        TensorPrimitives.ConvertChecked(samples, _residue.AsSpan());
    }

    /// <summary>The signal less the modes taken so far.</summary>
    public ReadOnlySpan<double> Residue => _residue;

    /// <summary>The next slower mode, valid until the next call. It is zero once the residue stops swinging.</summary>
    public ReadOnlySpan<double> TakeNext()
    {
        _residue.CopyTo(_mode, 0);
        int sifts = 0;
        for (; sifts < Sifts && FindExtrema(); sifts++)
        {
            _upper.SubtractHalfFrom(_mode);
            _lower.SubtractHalfFrom(_mode);
        }

        if (sifts == 0)
        {
            Array.Clear(_mode);
        }

        TensorPrimitives.Subtract(_residue, _mode, _residue.AsSpan());
        return _mode;
    }

    /// <summary>False unless there are two of each kind.</summary>
    private bool FindExtrema()
    {
        double[] x = _mode;
        (int[] peaks, int[] troughs, int peakCount, int troughCount) = (_upper.Knots, _lower.Knots, 1, 1);
        for (int i = 1; i < x.Length - 1; i++)
        {
            // Without branches, which would be mispredicted at every turn of the wave.
            (peaks[peakCount], troughs[troughCount]) = (i, i);
            peakCount += (x[i] > x[i - 1] ? 1 : 0) & (x[i] >= x[i + 1] ? 1 : 0);
            troughCount += (x[i] < x[i - 1] ? 1 : 0) & (x[i] <= x[i + 1] ? 1 : 0);
        }

        if (Math.Min(peakCount, troughCount) < 3)
        {
            return false;
        }

        _upper.Fit(x, peakCount, Math.Max);
        _lower.Fit(x, troughCount, Math.Min);
        return true;
    }

    private sealed class Envelope(int samples)
    {
        private double[] _values = [], _bends = [], _carried = [];
        private int _last;

        /// <summary>The first sample, the extrema, and the last sample.</summary>
        public int[] Knots { get; } = new int[(samples / 2) + 3];

        /// <summary>Each end has the level of the nearest extremum, or its own if that is beyond.</summary>
        public void Fit(double[] x, int last, Func<double, double, double> outer)
        {
            if (_values.Length <= last)
            {
                int room = last + (last / 4) + 1;
                (_values, _bends, _carried) = (new double[room], new double[room], new double[room]);
            }

            (int[] at, double[] y, double[] bends, double[] carried) = (Knots, _values, _bends, _carried);
            (_last, at[last]) = (last, x.Length - 1);
            for (int k = 1; k < last; k++)
            {
                y[k] = x[at[k]];
            }

            (y[0], y[last]) = (outer(x[0], y[1]), outer(x[^1], y[last - 1]));

            // The tridiagonal system for a sixth of each second derivative.
            (bends[0], bends[last], carried[0]) = (0, 0, 0);
            for (int k = 1; k < last; k++)
            {
                (double before, double after) = (at[k] - at[k - 1], at[k + 1] - at[k]);
                double pivot = 1 / ((2 * (before + after)) - (before * carried[k - 1]));
                double turn = ((y[k + 1] - y[k]) / after) - ((y[k] - y[k - 1]) / before);
                (carried[k], bends[k]) = (after * pivot, (turn - (before * bends[k - 1])) * pivot);
            }

            for (int k = last - 1; k > 0; k--)
            {
                bends[k] -= carried[k] * bends[k + 1];
            }
        }

        public void SubtractHalfFrom(double[] x)
        {
            (int[] at, double[] y, double[] bends) = (Knots, _values, _bends);
            for (int k = 0; k < _last; k++)
            {
                Span<double> piece = x.AsSpan(at[k], at[k + 1] - at[k]);
                double half = 0.5 / piece.Length;
                double constant = 0.5 * y[k];
                double linear = (half * (y[k + 1] - y[k])) - (piece.Length * (bends[k] + (0.5 * bends[k + 1])));
                (double square, double cube) = (1.5 * bends[k], half * (bends[k + 1] - bends[k]));
                double t = 0;
                foreach (ref double sample in piece)
                {
                    sample -= constant + (t * (linear + (t * (square + (t * cube)))));
                    t++;
                }
            }

            x[^1] -= 0.5 * y[_last];
        }
    }
}
