using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The exact SVM with a Gaussian kernel, and its search for C.</summary>
public sealed class SvmLearner : ILearner
{
    public IReadOnlyList<Setting> Settings { get; } = [new("cost", [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000], 3)];

    public IClassifier Fit(Examples examples, double[] values, Random random) =>
        new SvmClassifier(GaussianSvm.Train(examples, values[0]));
}
