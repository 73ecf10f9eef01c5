using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Methods.Cycles;

/// <summary>A period of NREM sleep and the REM period that ends it, by the rules of Feinberg and Floyd.</summary>
/// <param name="Epochs">From its first NREM epoch to its last of REM, or of sleep if it has no REM period.</param>
/// <param name="RemEpoch">The first of its REM period; null in a last cycle that has none.</param>
public sealed record SleepCycle(Hypnogram Epochs, int? RemEpoch)
{
    private const int LeastNremEpochs = 30;
    private const int LeastRemEpochs = 10;

    // Runs of REM that lie less than this apart are one period.
    private const int RemGapEpochs = 30;

    public bool IsComplete => RemEpoch is not null;

    public double StartS => (double)Epochs.FirstEpoch * Sampling.EpochSeconds;

    public double EndS => (double)Epochs.EndEpoch * Sampling.EpochSeconds;

    public double RemStartS => (double?)RemEpoch * Sampling.EpochSeconds ?? double.NaN;

    public double DurationMin => Epochs.Stages.Count * Hypnogram.EpochMinutes;

    /// <summary>
    /// A cycle needs 15 minutes of NREM sleep and then 5 of REM, though any REM ends the first. Wake and unscored
    /// time count towards neither. After the last REM period, 15 minutes of NREM make an incomplete cycle.
    /// </summary>
    public static IReadOnlyList<SleepCycle> Find(Hypnogram night)
    {
        List<SleepCycle> cycles = [];
        (int first, int nremEpochs, int lastAsleep) = (0, 0, 0);
        for (int epoch = night.FirstEpoch; epoch < night.EndEpoch; epoch++)
        {
            SleepStage stage = night.OfEpoch(epoch);
            if (stage == SleepStage.Rem && nremEpochs >= LeastNremEpochs
                && RemPeriod(night, epoch) is (int last, int count) && (count >= LeastRemEpochs || cycles.Count == 0))
            {
                cycles.Add(new SleepCycle(Part(night, first, last), epoch));
                (epoch, nremEpochs) = (last, 0);
            }
            else if (Hypnogram.IsSleep(stage))
            {
                first = nremEpochs == 0 ? epoch : first;
                nremEpochs += stage == SleepStage.Rem ? 0 : 1;
                lastAsleep = epoch;
            }
        }

        return nremEpochs < LeastNremEpochs ? cycles : [.. cycles, new(Part(night, first, lastAsleep), RemEpoch: null)];
    }

    private static (int Last, int Count) RemPeriod(Hypnogram night, int first)
    {
        (int last, int count) = (first, 0);
        for (int epoch = first; epoch <= last + RemGapEpochs; epoch++)
        {
            (last, count) = night.OfEpoch(epoch) == SleepStage.Rem ? (epoch, count + 1) : (last, count);
        }

        return (last, count);
    }

    private static Hypnogram Part(Hypnogram night, int first, int last) =>
        new([.. Enumerable.Range(first, last - first + 1).Select(night.OfEpoch)], first);
}
