using System.Text.Json;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods;

/// <summary>A named recipe of features, selection and classifier, whose models run on the host.</summary>
public interface IMethod
{
    string Name { get; }

    ModelTask Task { get; }

    /// <summary>Why no device can run it: a clause that starts with "it".</summary>
    string HostOnlyReason { get; }

    /// <summary>What to tell before training on these recordings. Refuses those that it cannot take.</summary>
    IEnumerable<Notice> Check(IReadOnlyList<ListedRecording> recordings) => [];

    /// <summary>Does once for each recording what depends on no other, so that folds can share it.</summary>
    ITrainingSet Prepare(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress = null);

    /// <summary>The inverse of <see cref="IMethodModel.ToJson"/>; null if the parts do not fit together.</summary>
    IMethodModel? Read(JsonElement json);
}
