using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Statistics;

/// <summary>Events in some minutes of a night. The density is NaN without any minutes.</summary>
public readonly record struct Density(int Count, double Minutes)
{
    public double PerMinute => Minutes > 0 ? Count / Minutes : double.NaN;
}

/// <summary>Spindles counted against a hypnogram. A spindle belongs to the epoch in which it starts.</summary>
public sealed class SpindleStatistics(IReadOnlyList<Spindle> spindles, Hypnogram hypnogram)
{
    private const int EpochsPerHour = 3600 / Sampling.EpochSeconds;

    public int Count => spindles.Count;

    public Density InN2AndN3 => In(Hypnogram.IsN2OrN3);

    public double MeanFrequencyHz => Mean(spindle => spindle.FrequencyHz);

    public double MeanDurationS => Mean(spindle => spindle.EndS - spindle.StartS);

    public double MeanAmplitudeUv => Mean(spindle => spindle.AmplitudeUv);

    public double MeanBroadbandUv => Mean(spindle => spindle.BroadbandUv);

    public Density In(SleepStage stage) => In(other => other == stage);

    /// <summary>The density in N2 and N3 for each hour from the first sample.</summary>
    public Density[] ByHour()
    {
        var hours = new Density[(hypnogram.EndEpoch + EpochsPerHour - 1) / EpochsPerHour];
        foreach ((int index, _) in hypnogram.Stages.Index().Where(epoch => Hypnogram.IsN2OrN3(epoch.Item)))
        {
            ref Density hour = ref hours[(hypnogram.FirstEpoch + index) / EpochsPerHour];
            hour = hour with { Minutes = hour.Minutes + Hypnogram.EpochMinutes };
        }

        foreach (Spindle spindle in spindles.Where(spindle => Hypnogram.IsN2OrN3(hypnogram.At(spindle.StartS))))
        {
            ref Density hour = ref hours[(int)(spindle.StartS / 3600)];
            hour = hour with { Count = hour.Count + 1 };
        }

        return hours;
    }

    private Density In(Func<SleepStage, bool> counts) =>
        new(spindles.Count(spindle => counts(hypnogram.At(spindle.StartS))), hypnogram.Minutes(counts));

    private double Mean(Func<Spindle, double> measure) => Count == 0 ? double.NaN : spindles.Average(measure);
}
