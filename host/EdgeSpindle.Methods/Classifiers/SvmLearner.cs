using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The exact SVM with a Gaussian kernel, and its search for C.</summary>
public sealed class SvmLearner : ILearner<GaussianSvm>
{
    public string SettingName => "cost";

    public IReadOnlyList<double> Settings { get; } = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];

    public GaussianSvm Fit(Examples examples, double setting, Random random) => GaussianSvm.Train(examples, setting)[0];
}
