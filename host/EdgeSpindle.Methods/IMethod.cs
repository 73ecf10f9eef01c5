using System.Text.Json;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Methods;

/// <summary>Shares of a paper's test windows, from 0 to 1.</summary>
public sealed record WindowFigures(double Sensitivity, double Specificity, double Accuracy);

/// <summary>A named recipe of features, selection and classifier, whose models run on the host.</summary>
public interface IMethod
{
    string Name { get; }

    ModelTask Task { get; }

    /// <summary>Why no device can run it: a clause that starts with "it".</summary>
    string HostOnlyReason { get; }

    /// <summary>What its paper reports, on the paper's own recordings.</summary>
    WindowFigures Published { get; }

    /// <summary>Over how many trainings, each with another seed, its paper averages.</summary>
    int Trials { get; }

    /// <summary>Does once for each recording what depends on no other, so that folds can share it.</summary>
    ITrainingSet Prepare(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress = null);

    /// <summary>The inverse of <see cref="IMethodModel.ToJson"/>; null if the parts do not fit together.</summary>
    IMethodModel? Read(JsonElement json);
}
