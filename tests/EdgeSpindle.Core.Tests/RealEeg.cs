using EdgeSpindle.Recordings;

namespace EdgeSpindle.Core.Tests;

/// <summary>The raw recordings in the data folder, in µV.</summary>
internal static class RealEeg
{
    public static IEnumerable<EegSignal> Dreams =>
        new[] { (1, 100), (2, 200), (3, 50), (4, 200), (6, 200), (7, 200) }.Select(
        excerpt => EegSignal.Open(
            Repository.Data($"dreams/excerpt{excerpt.Item1}.txt"), new RecordingOptions { RateHz = excerpt.Item2 }));

    public static EegSignal Night => EegSignal.Open(Repository.Data("ucddb/ucddb018.edf"));

    public static IReadOnlyList<SleepStage> DreamsStages(this EegSignal excerpt) =>
        Scoring.Read(Repository.Data($"dreams/Hypnogram_{Path.GetFileName(excerpt.Recording.Path)}")).Stages;

    public static double[] At(this EegSignal signal, double rateHz) =>
        [.. signal.Read(rateHz).SelectMany(block => block.Samples.ToArray())];
}
