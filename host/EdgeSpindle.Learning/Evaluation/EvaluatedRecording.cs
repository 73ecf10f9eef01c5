using EdgeSpindle.Analysis;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Evaluation;

/// <summary>What the detector found in a recording, beside what the experts did.</summary>
public sealed record EvaluatedRecording(ListedRecording Expert, NightResult Found);
