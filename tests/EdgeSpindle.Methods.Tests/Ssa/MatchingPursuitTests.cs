using System.Numerics.Tensors;
using EdgeSpindle.Methods.Ssa.Decomposition;

namespace EdgeSpindle.Methods.Tests.Ssa;

public sealed class MatchingPursuitTests
{
    [Fact]
    public void Known_atoms_off_the_grid_are_recovered()
    {
        (double Centre, double Scale, double Frequency, double Amplitude, double Phase)[] known =
            [(301.3, 90, 0.0123, 60, 1), (700.7, 171, 0.0517, 25, -2), (15, 40, 0.2, 20, 0.5)];
        double[] samples = [.. Enumerable.Range(0, 1000).Select(n => known.Sum(a => a.Amplitude
            * Math.Exp(-Math.PI * Math.Pow((n - a.Centre) / a.Scale, 2))
            * Math.Cos((Math.Tau * a.Frequency * (n - a.Centre)) + a.Phase)))];

        var pursuit = new MatchingPursuit(samples, 3);

        Assert.All(known.Zip(pursuit.Atoms), pair =>
        {
            Assert.Equal(pair.First.Centre, pair.Second.Centre, 0.1);
            Assert.Equal(1, pair.Second.Scale / pair.First.Scale, 0.01);
            Assert.Equal(pair.First.Frequency, pair.Second.Frequency, 2e-5);
            Assert.Equal(pair.First.Amplitude, pair.Second.Amplitude, 0.2);
            Assert.Equal(pair.First.Phase, pair.Second.Phase, 0.1);
        });
        Assert.InRange(TensorPrimitives.Norm(pursuit.Residual) / TensorPrimitives.Norm<double>(samples), 0, 0.005);
    }

    [Fact]
    public void A_sine_and_an_impulse_take_one_atom_each()
    {
        double[] samples = new MadeSignal(4, 0).Sine(10.1, 20).Add(1, 0.001, _ => 30).Samples;

        IReadOnlyList<GaborAtom> atoms = new MatchingPursuit(samples, 2).Atoms;

        Assert.Equal(10.1, 256 * atoms[0].Frequency, 0.002);
        Assert.Equal(20, atoms[0].Amplitude, 0.1);
        Assert.Equal(256, atoms[1].Centre, 0.5);
        Assert.Equal(900, atoms[1].Energy, 10.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Atoms_residual_and_map_conserve_energy(int seed)
    {
        double[] samples = new MadeSignal(2.5, 5, seed).KComplex(0.2).Spindle(1, 1, 13, 20).Samples;
        double energy = TensorPrimitives.SumOfSquares<double>(samples);

        var pursuit = new MatchingPursuit(samples, 30);
        double[] rebuilt = pursuit.Residual.ToArray();
        pursuit.Atoms.ToList().ForEach(atom => atom.AddTo(rebuilt));
        double held = pursuit.Atoms.Sum(atom => atom.Energy);

        Assert.Equal(1, (held + TensorPrimitives.SumOfSquares(pursuit.Residual)) / energy, 1e-7);
        Assert.InRange(held / energy, 0.95, 1);
        Assert.Equal(samples, rebuilt, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(1, WignerMap.Of(pursuit.Atoms, samples.Length, 0.5, 50, 40).Sum(row => row.Sum()) / held, 0.005);
    }

    [Fact]
    public void The_map_of_an_atom_is_its_Wigner_distribution()
    {
        double[][] map = WignerMap.Of([new GaborAtom(100, 50, 0.1) { Energy = 7 }], 200, 0.2, 200, 400);

        foreach ((int sample, int row) in new[] { (100, 200), (120, 200), (90, 215) })
        {
            double away = Math.Pow((sample - 100) / 50.0, 2) + Math.Pow(50 * (((row + 0.5) * 0.0005) - 0.1), 2);
            Assert.Equal(1, map[row][sample] / (7 * 2 * Math.Exp(-Math.Tau * away) * 0.0005), 0.002);
        }
    }

    [Fact]
    public void Silence_has_no_atoms() => Assert.Empty(new MatchingPursuit(new double[512], 5).Atoms);
}
