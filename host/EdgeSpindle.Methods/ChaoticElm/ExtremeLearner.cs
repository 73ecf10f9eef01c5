using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Methods.ChaoticElm;

/// <summary>The width and shape of a unit, from its distances to the nearest and the farthest other centre.</summary>
public delegate (double Width, double Shape) UnitRule(double nearest, double farthest);

/// <summary>An extreme learning machine: random rows are its centres, and least squares gives its weights.</summary>
public sealed class ExtremeLearner(UnitRule rule) : ILearner
{
    private const double Lambda = 0.05;

    // Keeps the weights of nearly equal units within what 32-bit numbers can cancel.
    private const double RidgePerRow = 1e-6;

    public IReadOnlyList<Setting> Settings { get; } = [new("hidden_units", [10, 15, 20, 30, 45, 70, 100], 30)];

    /// <summary>The baseline: the same Gaussian for every unit.</summary>
    public static (double Width, double Shape) Gaussian(double nearest, double farthest) => (2.5, 2);

    /// <summary>The unit that gives 1 - λ at the nearest other centre, and λ at the farthest.</summary>
    public static (double Width, double Shape) Generalised(double nearest, double farthest)
    {
        if (!(farthest > nearest))
        {
            return Gaussian(nearest, farthest);
        }

        double shape = Math.Log(Math.Log(Lambda) / Math.Log(1 - Lambda)) / Math.Log(farthest / nearest);
        return (farthest / Math.Pow(-Math.Log(Lambda), 1 / shape), shape);
    }

    /// <summary>Of two classes only.</summary>
    public IClassifier Fit(Examples examples, double[] values, Random random)
    {
        FeatureTable rows = examples.Features;
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        random.Shuffle(order);
        float[][] centres = [.. order.Take((int)values[0]).Select(row => rows[row].ToArray())];
        (double Width, double Shape)[] units = [.. centres.Select(centre =>
        {
            IEnumerable<float> all = centres.Select(other => TensorPrimitives.Distance(centre, other));
            float[] distances = [.. all.Where(distance => distance > 0).DefaultIfEmpty()];
            return rule(distances.Min(), distances.Max());
        })];
        var network = new RadialNetwork(
            centres, [.. units.Select(unit => (float)unit.Width)], [.. units.Select(unit => (float)unit.Shape)], []);

        double[][] hidden = [.. centres.Select((_, unit) =>
            Enumerable.Range(0, rows.Count).Select(row => network.Activation(unit, rows[row])).ToArray())];
        double[] targets = [.. examples.Labels.Select(label => label == 1 ? 1.0 : -1.0)];
        Matrix<double> gram = Matrix<double>.Build.Dense(centres.Length, centres.Length, (a, b) =>
            TensorPrimitives.Dot<double>(hidden[a], hidden[b]) + (a == b ? RidgePerRow * rows.Count : 0));
        Vector<double> weights = gram.Cholesky().Solve(
            Vector<double>.Build.Dense(centres.Length, unit => TensorPrimitives.Dot<double>(hidden[unit], targets)));
        return network with { Weights = [.. weights.Select(weight => (float)weight)] };
    }
}
