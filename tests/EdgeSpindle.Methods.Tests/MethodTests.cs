using System.Text.RegularExpressions;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Comparison;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.Tests;

public sealed class MethodTests(SyntheticLab lab) : IClassFixture<SyntheticLab>
{
    private static readonly HashSet<string> Nobody = [];

    public static TheoryData<string> Names => [.. MethodCatalog.For(ModelTask.Spindles).Select(method => method.Name)];

    private ListedRecording Third => lab.List.Entries[2];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_model_knows_nothing_of_those_held_out_and_survives_its_file(string name)
    {
        IMethodModel model = Train(name, lab.List.Entries, ["P3"]);
        MethodFile.Save(model, lab.Folder["model.json"]);
        IMethodModel loaded = MethodFile.TryLoad(lab.Folder["model.json"])!;

        Assert.Equal(Train(name, [.. lab.List.Entries.Take(2)], Nobody).Id, model.Id);
        Assert.Equal((name, model.Id), (loaded.Method.Name, loaded.Id));
        Assert.Equal(Scan(model).Spindles, Scan(loaded).Spindles);
    }

    [Theory]
    [InlineData("dct-svm")]
    [InlineData("dct-rank-svm")]
    [InlineData("aar-svm")]
    [InlineData("melm-grbf")]
    [InlineData("elm-rbf")]
    public void A_method_that_sees_the_sigma_band_finds_synthetic_spindles(string name)
    {
        IMethodModel model = Train(name, lab.List.Entries, ["P3"]);

        Assert.InRange(model.Evaluate(Third).Windows!.BalancedAccuracy, 0.75, 1);
        Assert.InRange(Third.Spindles.Score(Scan(model).Spindles).F1, 0.6, 1);
    }

    [Theory]
    [InlineData("mrmr", "knn", "neighbours")]
    [InlineData("pca", "qda", "discriminant")]
    public void Another_selector_and_classifier_replace_a_methods_own(string selector, string classifier, string kind)
    {
        IMethodModel model = MethodCatalog.Find("aar-svm")!.Prepare(lab.List.Entries)
            .Train(new HashSet<string> { "P3" }, new TrainingOptions { Selector = selector, Classifier = classifier });
        MethodFile.Save(model, lab.Folder["other.json"]);
        string saved = File.ReadAllText(lab.Folder["other.json"]);

        Assert.Contains($"\"kind\": \"{kind}\"", saved);
        Assert.Equal(selector == "pca", saved.Contains("\"axes\""));
        Assert.InRange(Third.Spindles.Score(Scan(MethodFile.TryLoad(lab.Folder["other.json"])!).Spindles).F1, 0.5, 1);
    }

    [Theory]
    [InlineData("aar-svm")]
    [InlineData("melm-grbf")]
    public void A_model_of_version_1_finds_the_spindles_that_it_always_found(string name)
    {
        double[] expected = [.. File.ReadAllLines(Golden($"{name}-v1.starts.txt")).Select(double.Parse)];

        NightResult night = Scan(MethodFile.TryLoad(Golden($"{name}-v1.json"))!);

        Assert.Equal(expected, night.Spindles.Select(spindle => spindle.StartS), (a, b) => Math.Abs(a - b) < 0.2);
    }

    [Theory]
    [InlineData("aar-svm", "\"version\": 1", "\"version\": 2", "newer EdgeSpindle")]
    [InlineData("aar-svm", "\"aar-svm\"", "\"dct-svm\"", "wrong sizes")]
    [InlineData("aar-svm", "\"aar-svm\"", "\"elm-rbf\"", "wrong sizes")]
    [InlineData("aar-svm", @"""columns"": \[\d+", "\"columns\": [15", "wrong sizes")]
    [InlineData("aar-svm", @"""centres"": \[\s*\[.*\]", "\"centres\": [null", "wrong sizes")]
    [InlineData("aar-svm", @"""gamma"": [^,]*", "\"gamma\": 1e99", "wrong sizes")]
    [InlineData("aar-svm", @"(?s)""classifier"".*", "\"classifier\": null}}}", "cannot be used")]
    [InlineData("aar-svm", @"(?s)""classifier"".*", "", "fails in line")]
    [InlineData("aar-svm", "\"kind\": \"svm\",", "", "of which kind")]
    [InlineData("aar-svm", "\"svm\"", "\"forest\"", "fails at model.pipeline.classifier")]
    [InlineData("melm-grbf", @"""widths"": \[", "\"widths\": [-", "wrong sizes")]
    [InlineData("melm-grbf", @"""stretch"": .*", "\"stretch\": 0", "wrong sizes")]
    public void A_damaged_model_is_refused_in_words(string name, string pattern, string replacement, string message)
    {
        string path = lab.Folder.Write(
            "damaged.json", Regex.Replace(File.ReadAllText(Golden($"{name}-v1.json")), pattern, replacement));

        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => MethodFile.TryLoad(path)).Message);
    }

    [Fact]
    public void Too_few_marks_are_refused()
    {
        lab.Folder.Write("few.csv", "start_s,end_s\n10,11\n20,21\n");
        string list = lab.Folder.Write("few-list.csv", "recording,scoring,subject\nnight1.bdf,few.csv,p1\n");

        Assert.Contains("has 2 and 2", Assert.Throws<InvalidDataException>(
            () => Train("dct-svm", RecordingList.Open(list, ModelTask.Spindles).Entries, Nobody)).Message);
    }

    [Fact]
    public void A_contest_tests_the_same_windows_in_each_of_fifteen_trials()
    {
        Standing standing =
            new Contest(lab.List, 3, new TrainingOptions()).Run((WindowMethod)MethodCatalog.Find("elm-rbf")!);

        int marks = lab.List.Entries.Sum(entry => entry.Spindles.Marks.Count);
        Assert.Equal(Enumerable.Repeat(marks, 15), standing.Trials.Select(trial => trial.ExpertCount(1)));
        Assert.Equal(marks, standing.Events.Marked);
    }

    [Fact]
    public void A_variant_is_compared_without_a_published_figure()
    {
        var verdicts = new ConfusionMatrix(2);
        verdicts.Add(0, 0);
        verdicts.Add(1, 1);
        var variant = (WindowMethod)MethodCatalog.Find("dct-rank-svm")!;
        var standing = new Standing(variant.Name, [new EventScore(4, 4, 3)], 0, 0)
        {
            Trials = [verdicts],
            Published = variant.Published,
        };

        ComparisonFiles.Write(lab.Folder.Root, "list.csv", 3, [standing]);

        Assert.StartsWith("dct-rank-svm,1.0000,,,", File.ReadAllLines(lab.Folder[ComparisonFiles.Table])[1]);
        Assert.Contains("dct-rank-svm", File.ReadAllText(lab.Folder[ComparisonFiles.Page]));
    }

    [Fact]
    public void Trials_give_their_mean_and_sample_deviation()
    {
        ConfusionMatrix perfect = new(2), oneSided = new(2);
        perfect.Add(0, 0);
        perfect.Add(1, 1);
        oneSided.Add(0, 1);
        oneSided.Add(1, 1);

        var standing = new Standing("any", [], 0, 0) { Trials = [perfect, oneSided] };

        Assert.Equal(new Spread(1, 0), standing.Sensitivity);
        Assert.Equal(new Spread(0.5, Math.Sqrt(0.5)), standing.Specificity);
        Assert.Equal(0.75, standing.Accuracy.Mean);
    }

    private static string Golden(string name) => Repository.File($"tests/EdgeSpindle.Methods.Tests/Golden/{name}");

    private static IMethodModel Train(string name, IReadOnlyList<ListedRecording> from, HashSet<string> heldOut) =>
        MethodCatalog.Find(name)!.Prepare(from).Train(heldOut, new TrainingOptions());

    private NightResult Scan(IMethodModel model) =>
        model.Revise(Third.Input, new NightResult { Source = "", ModelId = "", DurationS = 0, Epochs = [] });
}
