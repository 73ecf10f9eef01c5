using EdgeSpindle.Analysis;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>Cross-validates staging methods on one list, with the same folds and seeds for each.</summary>
public sealed class StageContest(RecordingList list, int folds, TrainingOptions options, int seeds = 1)
{
    private readonly HashSet<string>[] _heldOut = Evaluator.Folds(list, folds);

    public IReadOnlyList<IReadOnlySet<string>> Folds => _heldOut;

    public StageStanding RunDevice(IProgress<double>? progress = null) => new(
        TrainedModel.DeviceMethod,
        Method: null,
        EachSeed(progress, (seeded, part) => Evaluator.CrossValidate(ModelTask.Stages, list, folds, seeded, part)),
        ModelImage.SizeOf(ShippedModels.Model.Stages));

    public StageStanding Run(StageMethod method, IProgress<double>? progress = null)
    {
        ITrainingSet set = method.Prepare(list.Entries, progress.Part(0, 10));
        List<int> bytes = [];
        EvaluatedRecording[][] results = EachSeed(progress.Part(1, 10, width: 9), (seeded, part) =>
        {
            Fold[] trained = MethodEvaluator.Train(set, _heldOut, seeded, part.Part(0, 5, width: 4));
            bytes.AddRange(trained.Select(fold => fold.Model.Facts.Bytes));
            return MethodEvaluator.Apply(list, set, trained, part.Part(4, 5));
        });
        return new StageStanding(method.Name, method, results, bytes.Average());
    }

    private EvaluatedRecording[][] EachSeed(
        IProgress<double>? progress, Func<TrainingOptions, IProgress<double>?, EvaluatedRecording[]> run) =>
    [
        .. Enumerable.Range(0, seeds)
            .Select(i => run(options with { Seed = options.Seed + i }, progress.Part(i, seeds))),
    ];
}
