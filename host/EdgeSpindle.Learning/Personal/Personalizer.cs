using EdgeSpindle.Core;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Learning.Spindles;
using EdgeSpindle.Learning.Stages;

namespace EdgeSpindle.Learning.Personal;

/// <summary>Adapts an image's classifiers to one person's scored recordings. Their size and cost stay.</summary>
public static class Personalizer
{
    public static TrainedModel Adapt(
        ModelTask task, DeviceModel start, IReadOnlyList<ScoredRecording> recordings, TrainingOptions options)
    {
        Dictionary<Classifier, CompactSvm> classifiers = task == ModelTask.Stages
            ? new() { [Classifier.Stages] = StageTrainer.Adapt(Quantizer.Restore(start.Stages), recordings, options) }
            : SpindleTrainer.Adapt(
                Quantizer.Restore(start.Alerts), Quantizer.Restore(start.Spindles), recordings, options);
        return new TrainedModel(task, TrainingFacts.Of(recordings.Select(one => one.Subject), options), classifiers);
    }
}
