using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Methods.Staging;

namespace EdgeSpindle.Methods.Comparison;

/// <summary>A paper's figure as measured for its method, and for the device model (NaN if that did not run).</summary>
public sealed record PaperRow(string Method, string Figure, double Here, double Device, double Published);

/// <summary>How one staging method did in a comparison.</summary>
/// <param name="Name">The method's.</param>
/// <param name="Method">Null for the device's.</param>
/// <param name="Seeds">The results of a whole cross-validation with each seed.</param>
/// <param name="Bytes">Of its classifier's parameters, as a mean over folds and seeds.</param>
public sealed record StageStanding(
    string Name, StageMethod? Method, IReadOnlyList<EvaluatedRecording[]> Seeds, double Bytes)
{
    public StageClasses Classes => Method?.Classes ?? StageClasses.Five;

    /// <summary>Of five stages in 30 s epochs, pooled over recordings. The spread is over seeds.</summary>
    public Spread Of(Func<ConfusionMatrix, double> figure) => Spread.Of(Seeds.Select(Figures.Confusion).Select(figure));

    /// <summary>Its kappa less another's with the same seed.</summary>
    public Spread GainOverSeeds(StageStanding other) => Gain(other, _ => true);

    /// <summary>Its kappa less another's on the same fold, where each is a mean over the seeds.</summary>
    public Spread GainOverFolds(StageStanding other, IEnumerable<IReadOnlySet<string>> folds) =>
        Spread.Of(folds.Select(fold => Gain(other, result => fold.Contains(result.Expert.Subject)).Mean));

    public IEnumerable<PaperRow> BesidePaper(StageStanding? device) => (Method?.Published ?? []).Select(one =>
        new PaperRow(Name, one.Name, Measure(one, Seeds), Measure(one, device?.Seeds ?? []), one.Published));

    private double Measure(PaperFigure figure, IEnumerable<EvaluatedRecording[]> seeds) =>
        Spread.Of(seeds.Select(results => figure.Measure(SubjectTable.Of(Classes, results).Verdicts))).Mean;

    private Spread Gain(StageStanding other, Func<EvaluatedRecording, bool> counts) => Spread.Of(Seeds.Zip(
        other.Seeds,
        (own, others) => Figures.Confusion(own.Where(counts)).Kappa - Figures.Confusion(others.Where(counts)).Kappa));
}
