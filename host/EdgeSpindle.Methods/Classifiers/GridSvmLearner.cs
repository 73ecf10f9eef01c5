using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The exact Gaussian SVM, with C from 2^-5 to 2^15 and γ from 2^-15 to 2^5.</summary>
public sealed class GridSvmLearner : ILearner
{
    public IReadOnlyList<Setting> Settings { get; } = [new("cost", From(-5), 2), new("gamma", From(-15), 1.0 / 32)];

    public IClassifier Fit(Examples examples, double[] values, Random random)
    {
        int[] rows = [.. Enumerable.Range(0, examples.Count)];
        var kernel = new GaussianKernel(examples.Features, gamma: values[1]);
        return new SvmClassifier([.. OneAgainstAll.Solve(examples, rows, kernel, cost: values[0]).Select(Machine)]);

        GaussianSvm Machine(SvmSolution solution)
        {
            int[] kept = [.. rows.Where(row => solution.Coefficients[row] != 0).DefaultIfEmpty()];
            float[] weights = Array.ConvertAll(kept, row => (float)solution.Coefficients[row]);
            float[][] centres = Array.ConvertAll(kept, row => examples.Features[row].ToArray());
            return new GaussianSvm((float)values[1], (float)solution.Bias, weights, centres);
        }
    }

    private static double[] From(int power) =>
        [.. Enumerable.Range(0, 11).Select(i => Math.ScaleB(1, power + (2 * i)))];
}
