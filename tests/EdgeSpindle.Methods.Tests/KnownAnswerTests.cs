using EdgeSpindle.Methods.SaliencySvm;
using EdgeSpindle.Methods.Signals;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Methods.Tests;

/// <summary>Features of signals whose answer follows from a formula.</summary>
public sealed class KnownAnswerTests
{
    [Fact]
    public void A_line_has_dimension_one()
    {
        float[] line = [.. Enumerable.Range(0, 201).Select(i => 3f * i)];

        Assert.Equal(1, FractalDimension.Higuchi(line, 8), 1e-6);
        Assert.Equal(1, FractalDimension.Katz(line), 1e-6);
        Assert.Equal(1 + (Math.Log(Math.Sqrt(2)) / Math.Log(400)), FractalDimension.Sevcik(line), 1e-6);
    }

    [Fact]
    public void A_zigzag_has_the_dimensions_of_its_length_and_reach()
    {
        float[] zigzag = [.. Enumerable.Range(0, 101).Select(i => i % 2 * 0.75f)];

        Assert.Equal(Math.Log(100) / Math.Log(100 / 1.25), FractalDimension.Katz(zigzag), 1e-6);
        Assert.Equal(1 + (Math.Log(Math.Sqrt(10_001)) / Math.Log(200)), FractalDimension.Sevcik(zigzag), 1e-6);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 1.5)]
    public void Higuchi_knows_white_noise_and_a_random_walk(double memory, double dimension) =>
        Assert.Equal(dimension, FractalDimension.Higuchi(Autoregressive(10_000, memory, 0), 8), 0.03);

    [Fact]
    public void The_logistic_map_diverges_by_ln_2_a_step()
    {
        double x = 0.3;
        float[] orbit = [.. Enumerable.Range(0, 1000).Select(_ => (float)(x = 4 * x * (1 - x)))];

        Assert.Equal(Math.Log(2), new PhaseSpace(1, 1).LargestLyapunov(orbit, 2, 1), 0.03);
    }

    [Fact]
    public void The_Henon_map_diverges_by_0_42_a_step()
    {
        (double X, double Y) p = (0.63, 0.19);
        float[] orbit =
            [.. Enumerable.Range(0, 2000).Select(_ => (float)(p = (1 - (1.4 * p.X * p.X) + p.Y, 0.3 * p.X)).X)];

        Assert.Equal(0.419, new PhaseSpace(2, 1).LargestLyapunov(orbit, 3, 1), 0.04);
    }

    [Fact]
    public void A_sine_does_not_diverge()
    {
        float[] sine = [.. Enumerable.Range(0, 200).Select(i => MathF.Sin(0.41f * i))];

        Assert.Equal(0, new PhaseSpace(3, 4).LargestLyapunov(sine, 8, 8), 0.01);
    }

    [Fact]
    public void An_orbit_through_four_cells_has_entropy_ln_4()
    {
        float[] stairs = [.. Enumerable.Range(0, 402).Select(i => (float)(i % 4))];

        Assert.Equal(Math.Log(4), new PhaseSpace(3, 1).Entropy(stairs, 6), 1e-9);
    }

    [Fact]
    public void The_adaptive_predictor_finds_the_coefficients_and_order_of_an_autoregression()
    {
        float[][] signals = [.. Enumerable.Range(0, 20).Select(seed => Autoregressive(600, 0.6, -0.8, seed))];
        float[][] found = [.. signals.Select(_ => new float[3])];
        double error = signals.Zip(found, (signal, own) => AdaptiveAutoregression.Adapt(signal, own)).Average();

        Assert.Equal(0.6, found.Average(own => own[0]), 0.08);
        Assert.Equal(-0.8, found.Average(own => own[1]), 0.08);
        Assert.Equal(0, found.Average(own => own[2]), 0.08);
        Assert.InRange(error, 1, 1.15);
        Assert.Equal(2, AdaptiveAutoregression.AkaikeOrder(signals));
    }

    private static float[] Autoregressive(int count, double first, double second, int seed = 1)
    {
        var random = new Random(seed);
        (double Last, double Before) past = (0, 0);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            past = ((first * past.Last) + (second * past.Before) + Normal.Sample(random, 0, 1), past.Last);
            return (float)past.Last;
        })];
    }
}
