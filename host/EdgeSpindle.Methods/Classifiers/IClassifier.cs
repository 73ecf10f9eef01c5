using System.Text.Json.Serialization;
using EdgeSpindle.Methods.ChaoticElm;
using EdgeSpindle.Methods.FuzzySvm;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>
/// A trained classifier. Two classes have one score, above zero for class 1; more classes have one each, and the
/// highest wins. Several threads may use it at once. A model file can hold the kinds that are listed here.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SvmClassifier), "svm")]
[JsonDerivedType(typeof(RadialNetwork), "radial-network")]
[JsonDerivedType(typeof(Discriminant), "discriminant")]
[JsonDerivedType(typeof(NearestNeighbours), "neighbours")]
[JsonDerivedType(typeof(MixedKernelSvm), "mixed-kernel-svm")]
public interface IClassifier
{
    void Score(ReadOnlySpan<float> features, Span<float> scores);

    /// <summary>The rows of training data that it keeps.</summary>
    int CentreCount();

    int ParameterCount();

    /// <summary>What else it has learned that people may want to know, by name.</summary>
    IEnumerable<KeyValuePair<string, double>> Findings() => [];

    /// <summary>Whether what a file gave is a classifier of so many inputs and scores.</summary>
    bool IsSound(int inputs, int outputs);
}
