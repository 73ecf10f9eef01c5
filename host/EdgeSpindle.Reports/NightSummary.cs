using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Cap;
using EdgeSpindle.Reports.Statistics;
using EdgeSpindle.Reports.Waves;

namespace EdgeSpindle.Reports;

/// <summary>A night with everything that is derived from it. Files, page and terminal all read from here.</summary>
public sealed class NightSummary
{
    /// <summary>The detector's baselines settle during this time, so its results are less sure.</summary>
    public const int WarmUpS = 300;

    internal NightSummary(NightResult night, ResultOptions options, IProgress<double>? progress)
    {
        Night = night;
        Options = options;
        Stages = Hypnogram.Of(night.Epochs);
        Sleep = new SleepStatistics(Stages);
        IReadOnlyList<StagedEpoch> refined = HypnogramRefiner.Refine(night.Epochs);
        Refined = new SleepStatistics(Hypnogram.Of(refined));
        Spindles = new SpindleStatistics(night.Spindles, Stages);
        Quality = new SignalQuality(night);
        Ssa = night.Ssa is { } events ? new SsaStatistics(events, Stages) : null;
        if (options.ExpertStages is { } scored)
        {
            // The expert's stages are cut or padded to the recording: only what both cover can be compared.
            var whole = new Hypnogram(scored);
            SleepStage[] covered = [.. Enumerable.Range(0, Stages.EndEpoch).Select(whole.OfEpoch)];
            ExpertStages = new Hypnogram(covered);
            Agreement = ConfusionMatrix.OfStages((covered, night.Epochs));
            RefinedAgreement = ConfusionMatrix.OfStages((covered, refined));
        }

        Cap = options.Cap is { } phases ? new CapSummary(phases, this) : null;
        SpindleAgreement = options.ExpertSpindles?.Score(night.Spindles);
        if (options is { Report: true, Signal: { } signal })
        {
            Survey = SignalSurvey.Run(signal.Read(Sampling.RateHz), night, ExpertStages ?? Stages, progress);
            SlowWaves = new SlowWaveStatistics(Survey, night.Spindles);
        }
    }

    public NightResult Night { get; }

    public ResultOptions Options { get; }

    /// <summary>The live stages.</summary>
    public Hypnogram Stages { get; }

    public SleepStatistics Sleep { get; }

    /// <summary>Of the stages that the whole night supports; see <see cref="HypnogramRefiner"/>.</summary>
    public SleepStatistics Refined { get; }

    /// <summary>False for stages that are not the live detector's: <see cref="Refined"/> then repeats them.</summary>
    public bool IsRefined => Night.Epochs.Any(epoch => epoch.Measures is not null);

    public SpindleStatistics Spindles { get; }

    public SignalQuality Quality { get; }

    public SsaStatistics? Ssa { get; }

    public Hypnogram? ExpertStages { get; }

    public ConfusionMatrix? Agreement { get; }

    public ConfusionMatrix? RefinedAgreement { get; }

    public EventScore? SpindleAgreement { get; }

    public CapSummary? Cap { get; }

    /// <summary>Null without a signal or a report.</summary>
    public SlowWaveStatistics? SlowWaves { get; }

    internal SignalSurvey? Survey { get; }

    /// <summary>Why there is no stage, or null if there is one.</summary>
    public string? NoStagesReason =>
        Night.Epochs.Count == 0 ? "The recording is shorter than one 30 s epoch."
        : Stages.Stages.All(stage => stage == SleepStage.Unknown) ? Unusable
        : null;

    /// <summary>Why there is no spindle, or null if there is one.</summary>
    public string? NoSpindlesReason => Night.Spindles.Count > 0 ? null : NothingFound("spindle");

    /// <summary>Why there is no alert, or null if there is one.</summary>
    public string? NoAlertsReason => Night.AlertTimesS.Count > 0 ? null : NothingFound("alert");

    private string Unusable =>
        $"The signal was unusable ({SignalQuality.Faults.MaxBy(f => Quality.EpochsWith(f.Fault)).Name}).";

    private string NothingFound(string what) =>
        Options.ScoringOnly ? $"A scoring holds no signal, so no {what} was looked for."
        : Options.StagesOnly ? $"A wavelet table holds no signal, so it gives stages and no {what}s."
        : Quality.UsablePercent < 50 ? Unusable
        : Night.DurationS < WarmUpS ? $"The detector gave no {what} in a recording that ends during its warm-up."
        : Spindles.InN2AndN3.Minutes == 0 ? $"The detector gave no {what}, and found no N2 or N3 sleep."
        : $"The detector gave no {what}, though the signal was usable and held N2 or N3 sleep.";
}
