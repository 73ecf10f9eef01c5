using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>One Gaussian SVM for two classes; for more, one for each against all the others.</summary>
public sealed record SvmClassifier(GaussianSvm[] Machines) : IClassifier
{
    public void Score(ReadOnlySpan<float> features, Span<float> scores)
    {
        for (int output = 0; output < Machines.Length; output++)
        {
            scores[output] = Machines[output].Score(features);
        }
    }

    public int CentreCount() => Machines.Sum(machine => machine.Centres.Length);

    public int ParameterCount() => Machines.Sum(machine => machine.ParameterCount());

    public bool IsSound(int inputs, int outputs) =>
        Machines.Length == outputs && Machines.All(machine => machine?.IsSound(inputs) == true);
}
