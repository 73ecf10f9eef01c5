using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The multi-kernel fuzzy SVM. Without both of its ideas it is a plain Gaussian SVM.</summary>
/// <param name="isFuzzy">Whether each row's cost follows its <see cref="FuzzyWeights"/>.</param>
/// <param name="mixesKernels">Whether it learns the weights of four kernels.</param>
public sealed class FuzzySvmLearner(bool isFuzzy, bool mixesKernels) : ILearner
{
    private const int Gaussian = 2;

    public IReadOnlyList<Setting> Settings { get; } = [new("cost", [0.3, 1, 3], 1)];

    public IClassifier Fit(Examples examples, double[] values, Random random)
    {
        int[] all = [.. Enumerable.Range(0, examples.Count)];
        if (isFuzzy)
        {
            float[] fuzzy = FuzzyWeights.Of(examples.Features, examples.Labels);
            examples = examples.WithRows(all);
            Array.ForEach(all, row => examples.Weights[row] *= fuzzy[row]);
        }

        var parts = new KernelWeights(examples, random);
        float[] weights = mixesKernels ? parts.Learn(values[0]) : KernelWeights.Only(Gaussian);
        float[][] rows = Array.ConvertAll(all, row => examples.Features[row].ToArray());
        var kernel = new MixedKernel(rows, [.. weights.Zip(parts.Scales, (weight, scale) => weight * scale)]);
        SvmSolution[] machines = OneAgainstAll.Solve(examples, all, kernel, values[0]);
        int[] support = [.. all.Where(row => machines.Any(svm => svm.Coefficients[row] != 0)).DefaultIfEmpty()];
        return new MixedKernelSvm(
            weights,
            parts.Scales,
            [.. machines.Select(svm => (float)svm.Bias)],
            [.. machines.Select(svm => Array.ConvertAll(support, row => (float)svm.Coefficients[row]))],
            Array.ConvertAll(support, row => rows[row]));
    }
}
