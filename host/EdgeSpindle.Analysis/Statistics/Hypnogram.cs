using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Statistics;

/// <summary>Stages of consecutive epochs. A monitor that joins a running night starts later than epoch 0.</summary>
public sealed record Hypnogram(IReadOnlyList<SleepStage> Stages, int FirstEpoch = 0)
{
    public const double EpochMinutes = Sampling.EpochSeconds / 60.0;

    /// <summary>The five stages, without <see cref="SleepStage.Unknown"/>.</summary>
    public static IReadOnlyList<SleepStage> FiveStages { get; } =
        [SleepStage.Wake, SleepStage.N1, SleepStage.N2, SleepStage.N3, SleepStage.Rem];

    public int EndEpoch => FirstEpoch + Stages.Count;

    /// <summary>The detector's stages, unknown where an epoch was never received.</summary>
    public static Hypnogram Of(IReadOnlyList<StagedEpoch> epochs)
    {
        if (epochs.Count == 0)
        {
            return new Hypnogram([]);
        }

        int first = epochs.Min(epoch => epoch.Index);
        var stages = new SleepStage[epochs.Max(epoch => epoch.Index) - first + 1];
        Array.Fill(stages, SleepStage.Unknown);
        foreach (StagedEpoch epoch in epochs)
        {
            stages[epoch.Index - first] = epoch.Stage;
        }

        return new Hypnogram(stages, first);
    }

    public static bool IsSleep(SleepStage stage) => stage is not (SleepStage.Wake or SleepStage.Unknown);

    /// <summary>The stages in which spindles and slow waves belong, and over which their density is taken.</summary>
    public static bool IsN2OrN3(SleepStage stage) => stage is SleepStage.N2 or SleepStage.N3;

    public SleepStage OfEpoch(int epoch) =>
        (uint)(epoch - FirstEpoch) < Stages.Count ? Stages[epoch - FirstEpoch] : SleepStage.Unknown;

    public SleepStage At(double timeS) => OfEpoch((int)Math.Floor(timeS / Sampling.EpochSeconds));

    /// <summary>The epochs whose middle lies between two times.</summary>
    public Hypnogram Between(double fromS, double toS)
    {
        int first = Math.Clamp((int)Math.Ceiling((fromS / Sampling.EpochSeconds) - 0.5), FirstEpoch, EndEpoch);
        int end = Math.Clamp((int)Math.Ceiling((toS / Sampling.EpochSeconds) - 0.5), first, EndEpoch);
        return new Hypnogram([.. Stages.Skip(first - FirstEpoch).Take(end - first)], first);
    }

    public double Minutes(Func<SleepStage, bool> counts) => Stages.Count(counts) * EpochMinutes;

    public double Minutes(SleepStage stage) => Minutes(other => other == stage);
}
