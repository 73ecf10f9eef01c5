using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis;

/// <summary>A night with everything that is derived from it. Files, page and terminal all read from here.</summary>
public sealed class NightSummary
{
    /// <summary>The detector's baselines settle during this time, so its results are less sure.</summary>
    public const int WarmUpS = 300;

    /// <summary>With a signal and a report in the context, this reads the signal once more.</summary>
    public NightSummary(NightResult night, NightContext? context = null, IProgress<double>? progress = null)
    {
        Night = night;
        context ??= new NightContext();
        Context = context with { InBed = context.InBed ?? night.Find<Markers>()?.InBed(night.DurationS) };
        Stages = Hypnogram.Of(night.Epochs);
        Sleep = InBed(Stages);
        IReadOnlyList<StagedEpoch> refined = HypnogramRefiner.Refine(night.Epochs);
        RefinedStages = Hypnogram.Of(refined);
        Refined = InBed(RefinedStages);
        Spindles = new SpindleStatistics(night.Spindles, Stages);
        Quality = new SignalQuality(night with { Epochs = refined });
        Doubts = context.ScoringOnly ? [] : [.. new NightDoubts(night, refined, Refined.Hypnogram).All()];
        if (context.ExpertStages is { } scored)
        {
            // The expert's stages are cut or padded to the recording: only what both cover can be compared.
            var whole = new Hypnogram(scored);
            SleepStage[] covered = [.. Enumerable.Range(0, Stages.EndEpoch).Select(whole.OfEpoch)];
            ExpertStages = new Hypnogram(covered);
            Agreement = ConfusionMatrix.OfStages((covered, night.Epochs));
            RefinedAgreement = ConfusionMatrix.OfStages((covered, refined));
        }

        SpindleAgreement = context.ExpertSpindles?.Score(night.Spindles);
        if (context is { Report: true, Signal: { } signal })
        {
            Survey = SignalSurvey.Run(signal.Read(Sampling.RateHz), night, ExpertStages ?? Stages, progress);
            SlowWaves = new SlowWaveStatistics(Survey, night.Spindles);
            if (night.Find<Stimulation>() is { } given)
            {
                Responses = StimulusSurvey.Run(signal.Read(Sampling.RateHz), night, given);
                Doubts = Responses.Polarity(given) is { } doubt ? [.. Doubts, doubt] : Doubts;
            }
        }
    }

    public NightResult Night { get; }

    public NightContext Context { get; }

    /// <summary>The live stages.</summary>
    public Hypnogram Stages { get; }

    public SleepStatistics Sleep { get; }

    /// <summary>The stages that the whole night supports; see <see cref="HypnogramRefiner"/>.</summary>
    public Hypnogram RefinedStages { get; }

    public SleepStatistics Refined { get; }

    /// <summary>False for stages that are not the live detector's: <see cref="Refined"/> then repeats them.</summary>
    public bool IsRefined => Night.Epochs.Any(epoch => epoch.Measures is not null);

    public SpindleStatistics Spindles { get; }

    public SignalQuality Quality { get; }

    /// <summary>Why the results should not be taken at face value, the gravest first.</summary>
    public IReadOnlyList<Doubt> Doubts { get; }

    /// <summary>The doubts, and then what the user was warned of on the way.</summary>
    public IEnumerable<string> Warnings => Doubts.Select(doubt => doubt.Text).Concat(Context.Warnings);

    public Hypnogram? ExpertStages { get; }

    public ConfusionMatrix? Agreement { get; }

    public ConfusionMatrix? RefinedAgreement { get; }

    public EventScore? SpindleAgreement { get; }

    /// <summary>Null without a signal or a report.</summary>
    public SlowWaveStatistics? SlowWaves { get; }

    internal SignalSurvey? Survey { get; }

    /// <summary>Null without stimulation, a signal or a report.</summary>
    internal StimulusSurvey? Responses { get; }

    /// <summary>Why there is no stage, or null if there is one.</summary>
    public string? NoStagesReason =>
        Night.Epochs.Count == 0 ? "The recording is shorter than one 30 s epoch."
        : RefinedStages.Stages.All(stage => stage == SleepStage.Unknown) ? Unusable
        : null;

    /// <summary>Why there is no spindle, or null if there is one.</summary>
    public string? NoSpindlesReason => Night.Spindles.Count > 0 ? null : NothingFound("spindle");

    /// <summary>Why there is no alert, or null if there is one.</summary>
    public string? NoAlertsReason => Night.AlertTimesS.Count > 0 ? null : NothingFound("alert");

    private string Unusable =>
        $"The signal was unusable ({Quality.Commonest.Name}).";

    /// <summary>The statistics of the epochs whose middle lies in the time in bed.</summary>
    public SleepStatistics InBed(Hypnogram stages) =>
        new(Context.InBed is { } bed ? stages.Between(bed.StartS, bed.EndS) : stages);

    private string NothingFound(string what) =>
        Context.ScoringOnly ? $"A scoring holds no signal, so no {what} was looked for."
        : Context.StagesOnly ? $"A wavelet table holds no signal, so it gives stages and no {what}s."
        : Quality.UsablePercent < 50 ? Unusable
        : Night.DurationS < WarmUpS ? $"The detector gave no {what} in a recording that ends during its warm-up."
        : Spindles.InN2AndN3.Minutes == 0 ? $"The detector gave no {what}, and found no N2 or N3 sleep."
        : $"The detector gave no {what}, though the signal was usable and held N2 or N3 sleep.";
}
