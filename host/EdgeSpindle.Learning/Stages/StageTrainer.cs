using EdgeSpindle.Core;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using MathNet.Numerics;

namespace EdgeSpindle.Learning.Stages;

/// <summary>
/// Trains the stage classifier on each night as it is, and on copies as other recorders would have seen it. Some
/// copies are cut into pieces, so that the model also knows recordings that start in the middle of sleep, and some
/// get hours of wake before or after.
/// </summary>
public static class StageTrainer
{
    private const int LeastEpochs = 20;
    private const int MaxCopies = 8;

    // Bounds memory at about 700 MB: the more nights there are, the fewer copies of each.
    private const int RowBudget = 1_600_000;
    private const double CutShare = 0.7, WakeBeforeShare = 0.6, WakeAfterShare = 0.2;

    // The nights as they are carry this share of the weight, and their copies the rest.
    private const double OriginalShare = 0.45;

    // Among the originals, rare stages weigh more by this power of their rarity; 1 would balance the classes.
    private const double Balance = 0.25;
    private const double MaxRarity = 5;

    // In adapting, the pull toward the old classifier is this over the person's epochs.
    private const float AdaptingPullEpochs = 1500;
    private const int AdaptingCopies = 4;

    // Among the copies, W, N1, N2, N3 and REM get these shares. How much N3 a cohort has depends on its age, and on
    // the amplitude in the derivation that was scored, so its own shares say little about another recorder.
    private static readonly double[] CopyShares = [0.35, 0.11, 0.27, 0.15, 0.12];
    private static readonly int[] PieceEpochs = [60, 60, 60, 120, 400];
    private static readonly CompactSvmPlan Plan =
        new(Dimensions: 24, Centres: 144, ExactRows: 5000, Steps: 12000, Decay: 2e-4f);

    public static Dictionary<Classifier, CompactSvm> Train(
        IReadOnlyList<ScoredRecording> recordings, TrainingOptions options, IProgress<double>? progress = null)
    {
        var random = new Random(options.Seed);
        int epochs = recordings.Sum(recording => recording.Weight * recording.Features.Epochs.Count);
        int copies = Math.Clamp((RowBudget / Math.Max(epochs, 1)) - 1, 1, MaxCopies);
        Examples examples = Originals(recordings, capacity: epochs * (2 + copies));
        int originals = examples.Count;
        AddCopies(examples, recordings, copies, random);

        Weigh(examples, 0, originals, OriginalShare, MildRarity);
        Weigh(examples, originals, examples.Count, 1 - OriginalShare, (stage, share) => CopyShares[stage] / share);

        // A few nights need fewer steps; more would only learn them by heart.
        CompactSvmPlan plan = Plan with
        {
            Steps = Math.Clamp(originals / 4, 300, Plan.Steps),
            KeepInputs = options.KeepInputs,
        };
        CompactSvm svm = CompactSvmTrainer.Train(examples, plan, random, progress);
        return new() { [Classifier.Stages] = svm with { Calibration = FitSharpness(svm, examples, random) } };
    }

    /// <summary>Moves a trained classifier toward one person's nights.</summary>
    public static CompactSvm Adapt(CompactSvm start, IReadOnlyList<ScoredRecording> recordings, TrainingOptions options)
    {
        var random = new Random(options.Seed);
        Examples examples = Originals(recordings, capacity: 0);
        int originals = examples.Count;
        AddCopies(examples, recordings, AdaptingCopies, random);

        Weigh(examples, 0, originals, OriginalShare, MildRarity);
        Weigh(examples, originals, examples.Count, 1 - OriginalShare, MildRarity);
        return CompactSvmTrainer.Adapt(start, examples, AdaptingPullEpochs / originals, random);
    }

    private static Examples Originals(IReadOnlyList<ScoredRecording> recordings, int capacity)
    {
        var examples = new Examples(StageFeatures.Count, StageClassifier.Stages, capacity);
        foreach (ScoredRecording recording in recordings)
        {
            IReadOnlyList<int[]?> epochs = recording.Features.Epochs;
            Add(examples, epochs, recording.Stages, [.. Enumerable.Range(0, epochs.Count)]);
        }

        if (examples.Count < LeastEpochs || examples.Labels.Distinct().Count() < 2)
        {
            throw new InvalidDataException(
                $"Only {examples.Count} epochs have both usable signal and an expert's stage. Training needs at "
                + $"least {LeastEpochs}, of two stages or more. Check the scorings, and each channel and unit.");
        }

        return examples;
    }

    /// <summary>Adds a recording made of a night's epochs in the given order.</summary>
    private static void Add(
        Examples examples, IReadOnlyList<int[]?> epochs, IReadOnlyList<SleepStage> stages, List<int> order)
    {
        foreach ((int place, int[] inputs) in StageInputs.Of(order.Select(epoch => epochs[epoch])))
        {
            if (order[place] < stages.Count && stages[order[place]] is not SleepStage.Unknown and var stage)
            {
                examples.Add(inputs, (int)stage, weight: 1);
            }
        }
    }

    private static void AddCopies(
        Examples examples, IReadOnlyList<ScoredRecording> recordings, int copies, Random random)
    {
        foreach (ScoredRecording recording in Enumerable.Repeat(recordings, copies).SelectMany(all => all)
            .SelectMany(recording => Enumerable.Repeat(recording, recording.Weight)))
        {
            int[]?[] epochs = OtherRecorder.Copy(recording.Features.Epochs, random);
            foreach (List<int> order in Rearrange([.. recording.Stages.Take(epochs.Length)], random))
            {
                Add(examples, epochs, recording.Stages, order);
            }
        }
    }

    /// <summary>The night in pieces, or else whole and perhaps amid long wake.</summary>
    private static List<List<int>> Rearrange(SleepStage[] stages, Random random)
    {
        IEnumerable<int> night = Enumerable.Range(0, stages.Length);
        if (random.NextDouble() >= CutShare)
        {
            return [[.. Wake(WakeBeforeShare), .. night, .. Wake(WakeAfterShare)]];
        }

        int length = PieceEpochs[random.Next(PieceEpochs.Length)], shift = random.Next(length);
        return [.. night.GroupBy(epoch => (epoch + shift) / length).Select(piece => piece.ToList())];

        List<int> Wake(double share) => random.NextDouble() < share ? LongWake.Draw(stages, random) : [];
    }

    private static double MildRarity(int stage, double share) => Math.Pow(share, -Balance);

    /// <summary>Gives some rows a share of all weight, each by the rarity of its stage among them.</summary>
    private static void Weigh(Examples examples, int from, int to, double share, Func<int, double, double> rarity)
    {
        Dictionary<int, double> rarities = examples.Labels[from..to].CountBy(label => label).ToDictionary(
            stage => stage.Key, stage => Math.Min(MaxRarity, rarity(stage.Key, (double)stage.Value / (to - from))));
        double scale = share * examples.Count / examples.Labels[from..to].Sum(label => rarities[label]);
        for (int row = from; row < to; row++)
        {
            examples.Weights[row] = (float)(scale * rarities[examples.Labels[row]]);
        }
    }

    /// <summary>The factor on the scores whose softmax gives the experts' stages the highest likelihood.</summary>
    private static float FitSharpness(CompactSvm svm, Examples scaled, Random random)
    {
        (float[] Scores, int Label)[] sample =
        [
            .. Enumerable.Range(0, 10_000).Select(_ => random.Next(scaled.Count))
                .Select(row => (svm.ScoresOfScaled(scaled.Features[row]), scaled.Labels[row])),
        ];

        // The upper end is about the most that the device's format holds.
        return Softmax.FitSharpness(sample, Generate.LinearSpaced(101, 0.5, 5.5));
    }
}
