using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Classifiers;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>
/// Leaves one subject out at a time. The subjects are also dealt into thirds, and a subject's settings are those that
/// did best from one of the other two thirds to the other, so no part of the classifier has seen that subject.
/// </summary>
public sealed class CapStudy
{
    private const int Groups = 3;
    private const int LeastSeconds = 10;

    private readonly IReadOnlyList<ScoredNight> _nights;
    private readonly StudyPlan _plan;
    private readonly CapProblem _problem;
    private readonly BalancedSampler _sampler;
    private readonly HashSet<string>[] _groups;

    private CapStudy(IReadOnlyList<ScoredNight> nights, StudyPlan plan, CapProblem problem)
    {
        (_nights, _plan, _problem, _sampler) = (nights, plan, problem, new(nights, problem, plan.Seed));
        _groups = SubjectFolds.Deal(nights.Select(night => night.Subject), Groups);
    }

    /// <summary>The model is the best recipe of the last problem, trained on all nights.</summary>
    public static StudyResult Run(IReadOnlyList<ScoredNight> nights, StudyPlan plan, IProgress<double>? progress = null)
    {
        int marked = nights.Sum(night => night.Expert.Count(second => second != CapClass.B));
        int others = nights.Sum(night => night.Expert.Length) - marked;
        if (Math.Min(marked, others) < LeastSeconds)
        {
            throw new InvalidDataException(
                $"Training needs {LeastSeconds} s of A phases and as many without, and has {marked} and {others}. "
                + "Check that each scoring belongs to its recording, or add recordings.");
        }

        CapStudy[] studies = [.. plan.Problems.Select(problem => new CapStudy(nights, plan, problem))];
        (MethodResult[] Methods, FeatureRank[] Ranks)[] found =
            [.. studies.Select((study, i) => study.Compare(progress.Part(i, studies.Length)))];
        MethodResult best = found[^1].Methods.Where(method => method.Recipe is not null)
            .MaxBy(method => method.Subjects.Count > 0 ? method.WeightedAccuracy : method.PublishedPercent)!;
        return new StudyResult(
            plan,
            [.. found.SelectMany(one => one.Methods).Where(method => method.Subjects.Count > 0)],
            [.. found.SelectMany(one => one.Ranks)],
            studies[^1].Train(best.Recipe!, best.Best!));
    }

    private static double[] Mean(IEnumerable<double[]> curves) =>
        curves.ToArray() is [double[] first, ..] all ? [.. first.Select((_, i) => all.Average(curve => curve[i]))] : [];

    private static Choice Choose(CapRecipe recipe, double[] curve) =>
        curve.Length == 0 ? recipe.Usual : recipe.Choices.Zip(curve).MaxBy(point => point.Second).First;

    private (MethodResult[] Methods, FeatureRank[] Ranks) Compare(IProgress<double>? progress)
    {
        (int From, int To, int Recipe)[] trials =
        [
            .. from taught in Enumerable.Range(0, Groups)
               from asked in Enumerable.Range(0, Groups)
               from recipe in Enumerable.Range(0, _plan.Recipes.Count)
               where taught != asked && _groups.Length == Groups
               select (taught, asked, recipe),
        ];
        double[][] curves = Concurrently.Map(trials, progress.Part(0, 3), (trial, _) =>
            Trial(_plan.Recipes[trial.Recipe], _groups[trial.From], _groups[trial.To]));
        double[] CurveWithout(int group, int recipe) => Mean(curves.Where(
            (_, i) => trials[i].Recipe == recipe && trials[i].From != group && trials[i].To != group));

        string[] subjects = _groups.Length < 2
            ? []
            : [.. _nights.Where(night => night.IsEvaluated).Select(night => night.Subject).Distinct()];
        Held[][] held = Concurrently.Map(subjects, progress.Part(1, 3, width: 2), (subject, part) =>
        {
            int group = Array.FindIndex(_groups, members => members.Contains(subject));
            Examples training = _sampler.Draw(night => night.Subject != subject, _plan.Rows);
            return _plan.Recipes.Select((recipe, i) =>
            {
                part?.Report((double)i / _plan.Recipes.Count);
                return HoldOut(subject, training, recipe, Choose(recipe, CurveWithout(group, i)));
            }).ToArray();
        });

        IEnumerable<MethodResult> trained = _plan.Recipes.Select((recipe, i) => new MethodResult(
            _problem,
            recipe,
            [.. held.Select(fold => fold[i].Result)],
            recipe.HasGrid ? CurveWithout(-1, i) : Mean(held.Select(fold => fold[i].Curve)),
            Choose(recipe, CurveWithout(-1, i))));
        SubjectResult[] untrained =
            [.. subjects.Select(subject => new SubjectResult(subject, Test(subject, n => n.ByThreshold), null))];
        return (
            [.. trained, new MethodResult(_problem, null, untrained, [], null)],
            [
                .. held.SelectMany(fold => fold.Where(one => one.Ranked.Axes is null).Take(1))
                    .SelectMany(one => one.Ranked.Columns.Index())
                    .GroupBy(place => CapFeatures.Names[place.Item], place => place.Index + 1.0)
                    .Select(places => new FeatureRank(_problem, places.Key, places.Mean()))
                    .OrderBy(rank => rank.MeanPlace),
            ]);
    }

    private double[] Trial(CapRecipe recipe, HashSet<string> taught, HashSet<string> asked)
    {
        Examples Draw(int rows) => _sampler.Draw(night => taught.Contains(night.Subject), rows);
        Examples training = Draw(_plan.Rows);
        return Sweep.Run(
            recipe,
            recipe.Ranking.Rank(training),
            recipe.HasGrid ? Draw(_plan.GridRows) : training,
            _sampler.Draw(night => asked.Contains(night.Subject), StudyPlan.ChoiceTestRows));
    }

    private Held HoldOut(string subject, Examples training, CapRecipe recipe, Choice choice)
    {
        Reduction ranked = recipe.Ranking.Rank(training);
        Pipeline pipeline = recipe.Fit(training, ranked, choice);
        Examples sample =
            _sampler.Draw(night => night.Subject == subject && night.IsEvaluated, StudyPlan.CurveTestRows);
        return new Held(
            new SubjectResult(subject, Test(subject, night => CapModel.Classify(pipeline, night.Features)), choice),
            recipe.HasGrid ? [] : Sweep.Run(recipe, ranked, training, sample),
            ranked);
    }

    private ConfusionMatrix Test(string subject, Func<ScoredNight, CapClass[]> classify)
    {
        var verdicts = new ConfusionMatrix(_problem.Classes.Count);
        foreach (ScoredNight night in _nights.Where(night => night.Subject == subject && night.IsEvaluated))
        {
            foreach ((CapClass expert, CapClass found) in
                night.Expert.Zip(DurationRule.Apply(night.Seconds, classify(night))))
            {
                verdicts.Add(_problem.Label(expert), _problem.Label(found));
            }
        }

        return verdicts;
    }

    private CapModel Train(CapRecipe recipe, Choice choice)
    {
        Examples training = _sampler.Draw(_ => true, _plan.ModelRows);
        return new CapModel(
            new TrainingFacts(_nights.Count, _groups.Sum(group => group.Count), new() { Seed = _plan.Seed }),
            recipe.Name,
            new(recipe.Describe(choice)) { ["rows"] = training.Count },
            recipe.Fit(training, recipe.Ranking.Rank(training), choice));
    }

    private sealed record Held(SubjectResult Result, double[] Curve, Reduction Ranked);
}
