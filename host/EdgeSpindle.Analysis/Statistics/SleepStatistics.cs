using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Statistics;

/// <summary>
/// The usual sleep statistics, defined as in YASA. The whole hypnogram counts as time in bed, and unknown epochs
/// are neither sleep nor wake. A figure that does not exist, such as a latency without sleep, is NaN.
/// </summary>
public sealed class SleepStatistics
{
    private const int LastingEpochs = 10;
    private readonly SleepStage[] _stages;
    private readonly SleepStage[] _sleepPeriod;
    private readonly int _onset;

    public SleepStatistics(Hypnogram hypnogram)
    {
        Hypnogram = hypnogram;
        _stages = [.. hypnogram.Stages];
        _onset = Array.FindIndex(_stages, Hypnogram.IsSleep);
        _sleepPeriod = _onset < 0 ? [] : _stages[_onset..(Array.FindLastIndex(_stages, Hypnogram.IsSleep) + 1)];
    }

    /// <summary>Every figure with its name in files.</summary>
    public static IReadOnlyList<(string Name, Func<SleepStatistics, double> Value)> Figures { get; } =
    [
        ("TIB_min", sleep => sleep.TibMin),
        ("SPT_min", sleep => sleep.SptMin),
        ("TST_min", sleep => sleep.TstMin),
        ("WASO_min", sleep => sleep.WasoMin),
        ("SOL_min", sleep => sleep.SolMin),
        ("SOL_5min_min", sleep => sleep.LastingSolMin),
        ("SE_percent", sleep => sleep.SePercent),
        ("SME_percent", sleep => sleep.SmePercent),
        ("REM_latency_min", sleep => sleep.RemLatencyMin),
        ("awakenings", sleep => sleep.Awakenings),
        ("unscored_min", sleep => sleep.Hypnogram.Minutes(SleepStage.Unknown)),
        ("W_min", sleep => sleep.Hypnogram.Minutes(SleepStage.Wake)),
        .. PerSleepStage(label => $"{label}_min", (sleep, stage) => sleep.Hypnogram.Minutes(stage)),
        .. PerSleepStage(label => $"{label}_percent", (sleep, stage) => sleep.PercentOfSleep(stage)),
        .. PerSleepStage(label => $"Lat_{label}_min", (sleep, stage) => sleep.LatencyMin(stage)),
    ];

    public Hypnogram Hypnogram { get; }

    /// <summary>Time in bed.</summary>
    public double TibMin => _stages.Length * Hypnogram.EpochMinutes;

    /// <summary>Sleep period time: from the first epoch of sleep to the end of the last.</summary>
    public double SptMin => _sleepPeriod.Length * Hypnogram.EpochMinutes;

    /// <summary>Total sleep time.</summary>
    public double TstMin => Hypnogram.Minutes(Hypnogram.IsSleep);

    /// <summary>Wake after sleep onset, within the sleep period.</summary>
    public double WasoMin =>
        _onset < 0 ? double.NaN : _sleepPeriod.Count(stage => stage == SleepStage.Wake) * Hypnogram.EpochMinutes;

    /// <summary>Sleep onset latency: to the first epoch of any sleep.</summary>
    public double SolMin => MinutesTo(_onset);

    /// <summary>The latency to the first five minutes of unbroken sleep, which one stray epoch does not move.</summary>
    public double LastingSolMin => MinutesTo(LastingOnset);

    /// <summary>The same statistics from the onset of lasting sleep on; null if there is none.</summary>
    public SleepStatistics? FromLastingSleep =>
        LastingOnset is >= 0 and int onset ? new SleepStatistics(new Hypnogram(_stages[onset..])) : null;

    /// <summary>Sleep efficiency.</summary>
    public double SePercent => 100 * TstMin / TibMin;

    /// <summary>Sleep maintenance efficiency.</summary>
    public double SmePercent => 100 * TstMin / SptMin;

    /// <summary>REM latency as the AASM counts it: from sleep onset.</summary>
    public double RemLatencyMin => LatencyMin(SleepStage.Rem) - SolMin;

    /// <summary>Runs of wake within the sleep period.</summary>
    public int Awakenings =>
        _sleepPeriod.Zip(_sleepPeriod.Skip(1)).Count(p => p.First != SleepStage.Wake && p.Second == SleepStage.Wake);

    private int LastingOnset => Enumerable.Range(0, Math.Max(_stages.Length - LastingEpochs + 1, 0))
        .FirstOrDefault(first => _stages.Skip(first).Take(LastingEpochs).All(Hypnogram.IsSleep), -1);

    /// <summary>From the start of the hypnogram to the first epoch of a stage.</summary>
    public double LatencyMin(SleepStage stage) => MinutesTo(Array.IndexOf(_stages, stage));

    public double PercentOfSleep(SleepStage stage) => 100 * Hypnogram.Minutes(stage) / TstMin;

    private static IEnumerable<(string, Func<SleepStatistics, double>)> PerSleepStage(
        Func<string, string> name, Func<SleepStatistics, SleepStage, double> value) => Hypnogram.FiveStages
        .Where(Hypnogram.IsSleep)
        .Select(stage => (name(stage.Name()), (Func<SleepStatistics, double>)(sleep => value(sleep, stage))));

    private static double MinutesTo(int epoch) => epoch < 0 ? double.NaN : epoch * Hypnogram.EpochMinutes;
}
