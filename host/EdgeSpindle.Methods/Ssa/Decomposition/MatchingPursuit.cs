using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using FftFlat;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>
/// Mallat and Zhang's greedy expansion in Gabor atoms. The dictionary has scales in octaves, each with steps of a
/// quarter of the scale in time and a quarter of its inverse in frequency, and impulses and sines at its two ends.
/// </summary>
public sealed class MatchingPursuit
{
    private const double ImpulseScale = 0.5;
    private const double SineLengths = 1024;
    private const int Halvings = 9;
    private const int MaxMoves = 60;

    // Of the signal's energy. What is left below it is rounding.
    private const double Negligible = 1e-12;

    private readonly double[] _residual;
    private readonly List<GaborAtom> _atoms = [];

    /// <param name="samples">The stretch.</param>
    /// <param name="count">The most atoms to take.</param>
    /// <param name="refines">Whether each atom may leave the dictionary's grid for a better fit nearby.</param>
    public MatchingPursuit(ReadOnlySpan<double> samples, int count, bool refines = true)
    {
        _residual = samples.ToArray();
        double least = Negligible * TensorPrimitives.SumOfSquares(samples);
        Window[] windows = [.. Windows(samples.Length)];
        (int first, int end) = (0, samples.Length);
        while (_atoms.Count < count)
        {
            foreach (Window window in windows.Where(window => window.First < end && window.End > first))
            {
                window.Search(_residual);
            }

            GaborAtom atom = windows.MaxBy(window => window.Energy)!.Best.FitTo(_residual);
            if (!(atom.Energy > least))
            {
                break;
            }

            _atoms.Add(refines ? Refine(atom) : atom);
            _atoms[^1].AddTo(_residual, gain: -1);
            (first, end) = _atoms[^1].Support(samples.Length);
        }
    }

    /// <summary>In the order found. Their energies and the residual's add up to the signal's.</summary>
    public IReadOnlyList<GaborAtom> Atoms => _atoms;

    public ReadOnlySpan<double> Residual => _residual;

    private static IEnumerable<Window> Windows(int length)
    {
        int longest = (int)BitOperations.RoundUpToPowerOf2((uint)length);
        IEnumerable<double> octaves =
            Enumerable.Range(1, BitOperations.Log2((uint)longest)).Select(j => double.Exp2(j));
        foreach (double scale in (double[])[ImpulseScale, .. octaves, SineLengths * length])
        {
            var transform = new RealFourierTransform((int)Math.Min(2 * GaborAtom.Reach * scale, 2 * longest));
            double[] work = new double[transform.Length + 2];
            for (double centre = 0; centre < length; centre += Math.Max(1, scale / 4))
            {
                yield return new Window(new GaborAtom(centre, scale, 0), length, transform, work);
            }
        }
    }

    /// <summary>Climbs along each parameter in turn, in steps that start at half the grid's and are halved.</summary>
    private GaborAtom Refine(GaborAtom atom)
    {
        double step = 0.5;
        for (int moves = 0, halvings = 0; moves < MaxMoves && halvings < Halvings; moves++)
        {
            GaborAtom before = atom;
            foreach (double signed in (double[])[step, -step])
            {
                double width = Math.Min(atom.Scale, _residual.Length);
                Try(atom with { Frequency = Math.Clamp(atom.Frequency + (signed / 4 / width), 0, 0.5) });
                Try(atom with { Centre = Math.Clamp(atom.Centre + (signed / 4 * width), 0, _residual.Length - 1) });
                Try(atom with { Scale = Math.Max(atom.Scale * double.Exp2(signed), ImpulseScale) });
            }

            (step, halvings) = ReferenceEquals(atom, before) ? (step / 2, halvings + 1) : (step, halvings);
        }

        return atom;

        void Try(GaborAtom shape) =>
            atom = shape.FitTo(_residual) is var fitted && fitted.Energy > atom.Energy * (1 + 1e-9) ? fitted : atom;
    }

    /// <summary>One envelope of the dictionary. A Fourier transform tries all its frequencies and phases.</summary>
    private sealed class Window
    {
        private readonly GaborAtom _shape;
        private readonly RealFourierTransform _transform;
        private readonly double[] _work;
        private readonly double[] _envelope;
        private readonly Complex[] _squared;
        private int _bestBin;

        public Window(GaborAtom shape, int length, RealFourierTransform transform, double[] work)
        {
            (_shape, _transform, _work, (First, End)) = (shape, transform, work, shape.Support(length));
            _envelope = [.. Enumerable.Range(First, End - First).Select(shape.Envelope)];
            _squared = Transform(_envelope).ToArray();
        }

        public int First { get; }

        public int End { get; }

        public double Energy { get; private set; }

        public GaborAtom Best => _shape with { Frequency = (double)_bestBin / _transform.Length };

        public void Search(ReadOnlySpan<double> residual)
        {
            Span<Complex> products = Transform(residual[First..End]);
            Energy = 0;
            for (int bin = 0; bin < products.Length; bin++)
            {
                Complex doubled = 2 * bin < _squared.Length
                    ? _squared[2 * bin]
                    : Complex.Conjugate(_squared[_transform.Length - (2 * bin)]);
                double energy =
                    GaborAtom.EnergyOf(products[bin], GaborAtom.Weights(products[bin], doubled, _squared[0].Real));
                if (energy > Energy)
                {
                    (Energy, _bestBin) = (energy, bin);
                }
            }
        }

        private Span<Complex> Transform(ReadOnlySpan<double> values)
        {
            TensorPrimitives.Multiply(values, _envelope, _work);
            _work.AsSpan(values.Length).Clear();
            _transform.Forward(_work);
            return MemoryMarshal.Cast<double, Complex>(_work.AsSpan());
        }
    }
}
