using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Evaluation;

/// <summary>What the detector found in a recording, beside what the experts did.</summary>
public sealed record EvaluatedRecording(ListedRecording Expert, NightResult Found)
{
    /// <summary>The image that judged it; null for a host method.</summary>
    public DeviceModel? Model { get; init; }

    /// <summary>A host method's verdicts on its paper's windows and classes. Of two, class 1 is the event.</summary>
    public ConfusionMatrix? Windows { get; init; }
}
