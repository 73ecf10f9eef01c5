using System.Text.RegularExpressions;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Comparison;
using EdgeSpindle.Methods.Staging;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Tests;

/// <summary>Staging methods on synthetic nights: the plumbing, not the accuracy.</summary>
public sealed class StageMethodTests(SyntheticPolysomnograms lab) : IClassFixture<SyntheticPolysomnograms>
{
    private static readonly string Golden = Repository.File("tests/EdgeSpindle.Methods.Tests/Golden/mk-fsvm-v1.json");
    private static readonly StageMethod Method = (StageMethod)MethodCatalog.Find("mk-fsvm")!;

    private RecordingList WithAll => field ??= Open("LOC", "Chin");

    [Fact]
    public void A_model_knows_nothing_of_those_held_out_and_survives_its_file()
    {
        IMethodModel model = Train(Method, WithAll.Entries, "P3");
        MethodFile.Save(model, lab.Folder["model.json"]);
        IMethodModel loaded = MethodFile.TryLoad(lab.Folder["model.json"])!;

        Assert.Equal(Train(Method, [.. WithAll.Entries.Take(2)]).Id, model.Id);
        Assert.Equal(model.Id, loaded.Id);
        Assert.Equal(model.Evaluate(WithAll.Entries[2]).Found.Epochs, loaded.Evaluate(WithAll.Entries[2]).Found.Epochs);
    }

    [Theory]
    [InlineData("LOC", null, 15, "without EMG")]
    [InlineData(null, "Chin", 15, "without EOG")]
    [InlineData(null, null, 12, "EEG alone")]
    public void Only_eyes_or_chin_tell_apart_stages_with_the_same_EEG(string? eog, string? emg, int inputs, string note)
    {
        RecordingList list = Open(eog, emg);

        ConfusionMatrix verdicts =
            Figures.Confusion(MethodEvaluator.CrossValidate(Method, list, folds: 3, new TrainingOptions()));

        Assert.Equal(inputs, Train(Method, list.Entries).Facts.Inputs.Count);
        Assert.Contains(note, Assert.Single(Method.Check(list.Entries)).Text);
        Assert.Equal(1, verdicts.Recall((int)SleepStage.N3));
        Assert.Equal(inputs > 12, verdicts.F1((int)SleepStage.Rem) > 0.85);
    }

    [Fact]
    public void A_channel_that_some_recordings_lack_is_left_out_with_a_warning()
    {
        string list = lab.Folder.Write("some.csv", """
            recording,scoring,subject,rate_hz,eog,emg
            night1.csv,stages1.txt,a,100,LOC,3
            night2.csv,stages2.txt,b,100,,3
            """);
        IReadOnlyList<ListedRecording> some = RecordingList.Open(list, ModelTask.Stages).Entries;

        Assert.Matches("leaves out the EOG.*night2", Method.Check(some).Single(notice => notice.IsWarning).Text);
        Assert.Equal(InputParts.Eeg | InputParts.Emg, Train(Method, some).Reads);
    }

    [Theory]
    [InlineData("ROC", "no channel 'ROC'. Give --eog (or the column eog)")]
    [InlineData("1", "is also the EEG")]
    [InlineData(" ", "is empty")]
    public void A_wrong_eye_channel_is_refused_in_words(string eog, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Open(eog, null)).Message);

    [Fact]
    public void Training_rows_are_bounded_and_too_few_are_refused()
    {
        Assert.Equal(25, Train(Method with { MostRows = 25 }, WithAll.Entries).Facts.Fitted["rows"]);
        Assert.Contains(
            "has 15 of 5", Assert.Throws<InvalidDataException>(() => Train(Method, [WithAll.Entries[0]])).Message);
    }

    [Fact]
    public void A_method_with_fewer_classes_is_judged_on_them_and_leaves_the_rest_to_the_device_model()
    {
        StageMethod merged = Method with
        {
            Classes = new([SleepStage.Wake], [SleepStage.N1, SleepStage.Rem], [SleepStage.N2], [SleepStage.N3]),
        };
        RecordingList list = Open(null, null);
        ListedRecording third = list.Entries[2];
        IMethodModel model = Train(merged, list.Entries, "P3");
        NightResult device = third.Analyze(ShippedModels.Model);
        device = device with { Epochs = [.. device.Epochs.Select(epoch => epoch with { Stage = SleepStage.Rem })] };

        ConfusionMatrix verdicts = model.Evaluate(third).Windows!;

        Assert.Equal((4, 6, 1.0), (verdicts.Classes, verdicts[1, 1], verdicts.Accuracy));
        Assert.Equal(
            SyntheticPolysomnograms.Stages.Select(name => name == "N1" ? "REM" : name),
            model.Revise(third.Input, device).Epochs.Select(epoch => epoch.Stage.Name()));
    }

    [Fact]
    public void Gains_pair_each_seed_and_each_fold()
    {
        // With every stage equally common, kappa is (accuracy - 0.2) / 0.8, and a night of one stage has kappa 0.
        StageStanding worse = Standing(Flat("P1"), Flat("P1", "P2")), perfect = Standing(Flat(), Flat());

        Spread bySeed = perfect.GainOverSeeds(worse);
        Spread byFold = perfect.GainOverFolds(worse, SubjectFolds.Deal(["P1", "P2", "P3"], 3));

        Assert.Equal([0.5, Math.Sqrt(2) / 6], [bySeed.Mean, bySeed.Deviation], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(new Spread(0.5, 0.5), byFold);
        Assert.Equal(
            [1, 2.0 / 3, 2.0 / 3, 2.0 / 3, 2.0 / 3, 2.2 / 3, 2.0 / 3, 15],
            SubjectTable.Of(StageClasses.Five, Flat("P1")).Summary(spread => spread.Mean).Select(one => one.Value),
            (a, b) => Math.Abs(a - b) < 1e-9);

        static StageStanding Standing(params EvaluatedRecording[][] seeds) => new("any", null, seeds, Bytes: 0);

        EvaluatedRecording[] Flat(params string[] awake) =>
        [
            .. WithAll.Entries.Select(entry => new EvaluatedRecording(entry, new NightResult
            {
                Source = "",
                ModelId = "",
                DurationS = 0,
                Epochs =
                [
                    .. entry.Stages.Select((stage, i) =>
                        new StagedEpoch(i, 0, awake.Contains(entry.Subject) ? SleepStage.Wake : stage, 1, 0, 0)),
                ],
            })),
        ];
    }

    [Fact]
    public void A_model_of_version_1_gives_the_stages_and_confidence_that_it_always_gave()
    {
        string[][] expected =
            [.. File.ReadAllLines(Path.ChangeExtension(Golden, "stages.txt")).Select(line => line.Split(','))];

        IReadOnlyList<StagedEpoch> epochs = MethodFile.TryLoad(Golden)!.Evaluate(WithAll.Entries[2]).Found.Epochs;

        Assert.Equal(expected.Select(row => row[0]), epochs.Select(epoch => epoch.Stage.Name()));
        Assert.Equal(
            expected.Select(row => double.Parse(row[1], null)),
            epochs.Select(epoch => epoch.Confidence),
            (a, b) => Math.Abs(a - b) < 0.015);
    }

    [Theory]
    [InlineData("eeg, eog, emg", "eeg")]
    [InlineData("eeg, eog, emg", "eog, emg")]
    [InlineData("eeg, eog, emg", "ecg")]
    [InlineData("\"sharpness\": ", "\"sharpness\": -")]
    [InlineData(@"""weights"": \[", "\"weights\": [1,")]
    [InlineData(@"""scales"": \[", "\"scales\": [-")]
    [InlineData(@"""coefficients"": \[\s*\[.*\]", "\"coefficients\": [null")]
    [InlineData(@"""centres"": \[\s*\[.*\],", "\"centres\": [")]
    public void A_damaged_model_is_refused_in_words(string pattern, string replacement)
    {
        string path = lab.Folder.Write("damaged.json", Regex.Replace(File.ReadAllText(Golden), pattern, replacement));

        Assert.Contains("cannot be used", Assert.Throws<InvalidDataException>(() => MethodFile.TryLoad(path)).Message);
    }

    private static IMethodModel Train(
        StageMethod method, IReadOnlyList<ListedRecording> from, params string[] heldOut) =>
        method.Prepare(from).Train(heldOut.ToHashSet(), new TrainingOptions());

    private RecordingList Open(string? eog, string? emg) =>
        RecordingList.Open(lab.List, ModelTask.Stages, defaults: new RecordingOptions { Eog = eog, Emg = emg });
}
