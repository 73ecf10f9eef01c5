using EdgeSpindle.Core;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using static System.FormattableString;

namespace EdgeSpindle.Learning.Personal;

/// <summary>Whether a <see cref="PersonalTrial"/> gives a reason to use the adapted model.</summary>
/// <param name="Measure">The figure that decides, as people read it.</param>
/// <param name="Before">Its value for the model that was started from.</param>
/// <param name="After">For the adapted one; NaN if there was too little to adapt to.</param>
/// <param name="IsBetter">False also if the trial cannot tell.</param>
/// <param name="Advice">In whole sentences.</param>
public sealed record TrialVerdict(string Measure, double Before, double After, bool IsBetter, string Advice)
{
    private const double LeastGain = 0.02;
    private const int LeastEpochs = 40, LeastMarks = 20, LeastRun = 10;

    public static TrialVerdict Of(ModelTask task, PersonalTrial trial)
    {
        (string name, string measure, string count, string unit, int least) = task == ModelTask.Stages
            ? ("kappa", "Kappa", "epochs", "epochs", LeastEpochs)
            : ("f1", "F1", "marked", "marked spindles", LeastMarks);
        (double before, double after) = (Figure(trial.Before, name), Figure(trial.After, name));
        double leftOut = Figure(trial.Before, count);
        string change = Invariant($"{measure} went from {before:0.00} to {after:0.00} on {leftOut} {unit} left out");
        string? doubt = trial.After is null || !double.IsFinite(after - before)
                ? "There is too little scoring, or too little variety in it, to adapt to one part and test on another."
            : after - before < LeastGain ? $"{change}, so the adapted model is no better."
            : leftOut < least ? Invariant($"{change}, but it takes {least} to tell a gain from chance.")
            : task == ModelTask.Stages && ShareInRuns(trial.Before) < 0.8
                ? $"{change}, but they are scattered, and picked epochs flatter any change. Score unbroken stretches."
            : null;
        return new TrialVerdict(
            measure, before, after, doubt is null, doubt is null ? $"{change}." : $"{doubt} Keep the model you have.");

        double Figure(IReadOnlyList<EvaluatedRecording>? recordings, string wanted) =>
            recordings is null ? double.NaN : Figures.Of(task, recordings).First(one => one.Name == wanted).Value;
    }

    /// <summary>Someone who scores only the detector's mistakes teaches it to contradict itself.</summary>
    private static double ShareInRuns(IEnumerable<EvaluatedRecording> recordings)
    {
        int[] runs =
        [
            .. recordings.SelectMany(recording => recording.Expert.Stages.Index()
                .Where(epoch => epoch.Item != SleepStage.Unknown).Select((epoch, rank) => epoch.Index - rank)
                .CountBy(run => run).Select(run => run.Value)),
        ];
        return (double)runs.Where(length => length >= LeastRun).Sum() / runs.Sum();
    }
}
