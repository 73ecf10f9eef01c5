using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.Cap.Study;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Tests.Cap;

/// <summary>On synthetic rows of noise, in which feature 7 alone may tell the class.</summary>
public sealed class CapStudyTests
{
    private static readonly StudyPlan Quick = new()
    {
        Problems = [CapProblem.All[1]],
        Recipes = [new("mrmr", "knn")],
        Rows = 200,
    };

    [Fact]
    public void A_study_finds_the_feature_that_matters_and_tests_every_second()
    {
        StudyResult study = CapStudy.Run([.. Enumerable.Range(1, 3).Select(seed => Night(seed))], Quick);

        Assert.Equal(new FeatureRank(CapProblem.All[1], CapFeatures.Names[7], 1), study.Ranks[0]);
        Assert.Equal([400, 400, 400], study.Methods[0].Subjects.Select(subject => subject.Verdicts.Total));
        Assert.InRange(study.Methods[0].WeightedAccuracy, 0.9, 1);
        Assert.Equal(("threshold", 0.25), (study.Methods[1].Name, study.Methods[1].WeightedAccuracy));
    }

    [Fact]
    public void The_SVM_is_tried_on_the_whole_grid_and_the_page_shows_it()
    {
        using var folder = new TempFolder();
        StudyResult study = CapStudy.Run(
            [.. Enumerable.Range(1, 3).Select(seed => Night(seed))],
            Quick with { Problems = [CapProblem.All[0]], Recipes = [new("mrmr", "svm")] });
        StudyFiles.Write(folder.Root, study, []);

        Assert.Equal(11 * 11, study.Methods[0].Curve.Length);
        Assert.InRange(study.Methods[0].WeightedAccuracy, 0.8, 1);
        Assert.Contains("mrmr-svm: log", File.ReadAllText(folder[StudyFiles.Page]));
    }

    [Fact]
    public void A_subjects_labels_have_no_say_in_what_is_found_for_that_subject()
    {
        ScoredNight[] nights = [.. Enumerable.Range(1, 4).Select(seed => Night(seed, strength: 0.15f))];
        SubjectResult First(ScoredNight first) => CapStudy.Run([first, .. nights[1..]], Quick).Methods[0].Subjects[0];

        SubjectResult before = First(nights[0]);
        SubjectResult after =
            First(nights[0] with { Expert = [.. nights[0].Expert.Select(c => (CapClass)(3 - (int)c))] });

        Assert.Equal(before.Choice!.Features, after.Choice!.Features);
        Assert.All(Enumerable.Range(0, 16), cell =>
            Assert.Equal(before.Verdicts[cell / 4, cell % 4], after.Verdicts[3 - (cell / 4), cell % 4]));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 2)]
    public void Too_few_subjects_to_choose_settings_get_the_usual_ones(int subjects, int methods)
    {
        StudyResult study = CapStudy.Run([.. Enumerable.Range(1, subjects).Select(seed => Night(seed))], Quick);

        Assert.Equal(methods, study.Methods.Count);
        Assert.Equal((40, 25), (study.Model.Settings["features"], study.Model.Settings["neighbours"]));
    }

    [Theory]
    [InlineData(120, 30)]
    [InlineData(4000, 120)]
    public void A_sample_has_as_many_of_each_class_up_to_the_rarest(int rows, int each)
    {
        Examples sample = new BalancedSampler([Night(1), Night(2), Night(3), Night(4)], CapProblem.All[1], seed: 1)
            .Draw(night => night.Subject != "4", rows);

        Assert.Equal([each, each, each, each], sample.Labels.CountBy(label => label).Select(count => count.Value));
        Assert.Equal(sample.Count, sample.Features.Column(0).Distinct().Count());
    }

    [Fact]
    public void The_quick_sweep_of_neighbours_gives_what_one_classifier_for_each_choice_gives()
    {
        var sampler = new BalancedSampler([Night(1, 0.15f), Night(2, 0.15f)], CapProblem.All[1], seed: 1);
        (Examples training, Examples test) =
            (sampler.Draw(night => night.Subject == "1", 100), sampler.Draw(night => night.Subject == "2", 40));
        var recipe = new CapRecipe("pca", "knn");
        Reduction ranked = recipe.Ranking.Rank(training);

        Assert.Equal(
            recipe.Choices.Select(choice => recipe.Fit(training, ranked, choice))
                .Select(fit => fit.Classifier.Test(fit.Reduction.Apply(test)).BalancedAccuracy),
            Sweep.Run(recipe, ranked, training, test));
    }

    /// <summary>Every 40 s hold 4 s of each subtype.</summary>
    private static ScoredNight Night(int seed, float strength = 0.95f)
    {
        var random = new Random(seed);
        int[] seconds = [.. Enumerable.Range(0, 400)];
        CapClass[] expert = [.. seconds.Select(s => (CapClass)(s % 10 < 4 ? s / 10 % 4 : 0))];
        var features = new FeatureTable(CapFeatures.Names.Count);
        foreach (CapClass of in expert)
        {
            float[] row = [.. CapFeatures.Names.Select(_ => random.NextSingle())];
            row[7] = (strength * (int)of / 3) + ((1 - strength) * row[7]);
            features.Add(row);
        }

        return new ScoredNight($"{seed}", seconds, features, expert, new CapClass[seconds.Length]);
    }
}
