using System.Text;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Learning.Tests;

public sealed class ModelFileTests : IDisposable
{
    private static readonly string Spindles = File.ReadAllText(Golden("spindles-v1.json"));
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_shipped_image_is_the_shipped_models_quantized() => Assert.Equal(
        ShippedModels.Image,
        ImageBuilder.Build(ModelFile.Load(Repository.File("models/spindles.json")), ModelFile.Load(
            Repository.File("models/stages.json"))));

    [Theory]
    [InlineData(Classifier.Alerts)]
    [InlineData(Classifier.Spindles)]
    [InlineData(Classifier.Stages)]
    public void A_restored_classifier_quantizes_to_the_same_numbers(Classifier classifier)
    {
        var shipped = ShippedModels.Model.Get(classifier);
        var again = Quantizer.Quantize(Quantizer.Restore(shipped)).Svm;

        Assert.Equal([shipped.Calibration, .. shipped.Parameters], (int[])[again.Calibration, .. again.Parameters]);
    }

    [Fact]
    public void Version_1_models_give_the_version_1_image() => Assert.Equal(
        File.ReadAllBytes(Golden("image-v1.esm")),
        ImageBuilder.Build(ModelFile.Load(Golden("spindles-v1.json")), ModelFile.Load(Golden("stages-v1.json"))));

    [Fact]
    public void A_stage_model_of_version_2_gives_the_version_2_image() => Assert.Equal(
        File.ReadAllBytes(Golden("image-v2.esm")),
        ImageBuilder.Build(ModelFile.Load(Golden("spindles-v1.json")), ModelFile.Load(Golden("stages-v2.json"))));

    /// <summary>
    /// A stored model is only as good as the features that it meets, so their meaning is part of the format.
    /// </summary>
    [Theory]
    [InlineData("image-v1")]
    [InlineData("image-v2")]
    public void An_image_finds_what_it_always_found(string image)
    {
        var found = new NightCollector();
        var detector = new Detector(
            ModelImage.Load(File.ReadAllBytes(Golden($"{image}.esm")), "golden"), new DetectorSettings(), found);
        (int noise, int level) = (1, 0);
        for (int i = 0; i < 8 * Sampling.EpochSamples; i++)
        {
            // Synthetic, in integers: noise whose colour changes each minute, and triangle-wave bursts at 12.5 Hz.
            noise = (noise * 1103515245) + 12345;
            level += ((noise >> 22) - (level >> (2 + (i / 15_000)))) / 2;
            detector.Push(level + (i % 4100 > 3850 ? (Math.Abs((i % 20) - 10) - 5) * (100 + (i / 200)) : 0));
        }

        while (detector.FinishSlice())
        {
        }

        string[] events = [.. found.AlertTimesS.Select(time => $"Alert {time}"), .. found.Spindles.Select(
            s => $"{s}"),
            .. found.Epochs.Select(e => $"{e.Stage} {e.Confidence} {string.Join(' ', e.Measures!.Values)}")];
        Assert.Equal(File.ReadAllLines(Golden($"{image}.events.txt")), events);
    }

    [Theory]
    [InlineData(ModelTask.Spindles)]
    [InlineData(ModelTask.Stages)]
    public void The_same_seed_gives_the_same_file_and_another_seed_another(ModelTask task)
    {
        var night = new SyntheticNight(TimeSpan.FromMinutes(20));
        ScoredRecording[] recordings =
            [new("one", RecordingFeatures.OfSyntheticNight(night), night.Stages, new ExpertMarks(
                night.Spindles.Select(s => new Interval(s.StartS, s.EndS))))];
        byte[][] images = [.. new[] { 7, 7, 8 }.Select(seed =>
        {
            var model = TrainedModel.Train(task, recordings, new TrainingOptions { Seed = seed });
            ModelFile.Save(model, _folder["model.json"]);
            Assert.Equal(ImageBuilder.Build(model), ModelResolver.Resolve(_folder["model.json"]));
            return ImageBuilder.Build(model);
        })];

        Assert.Equal(images[0], images[1]);
        Assert.NotEqual(images[0], images[2]);
    }

    [Fact]
    public void A_model_that_an_editor_saved_as_utf16_with_crlf_is_the_same_model()
    {
        File.WriteAllText(_folder["model.json"], Spindles.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.Equal(ModelResolver.Resolve(Golden("spindles-v1.json")), ModelResolver.Resolve(_folder["model.json"]));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "newer EdgeSpindle")]
    [InlineData("edgespindle-model", "other", "not an EdgeSpindle model")]
    [InlineData("device-svm", "oracle", "'oracle', is unknown")]
    [InlineData("\"means\": [", "\"means\": [1,", "wrong sizes")]
    [InlineData("\"projection\": [", "\"projection\": [null,", "wrong sizes")]
    [InlineData("\"curve\": [", "\"curve\": [null,", "wrong sizes")]
    [InlineData("\"task\": \"Spindles\"", "\"task\": \"Stages\"", "missing")]
    [InlineData("\"weights\"", "\"other\"", "damaged")]
    [InlineData("\"clip\": 4", "\"clip\": ", "damaged")]
    public void A_changed_model_is_refused_with_the_cause(string before, string after, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidDataException>(
            () => ModelResolver.Resolve(_folder.Write("model.json", Spindles.Replace(before, after)))).Message);

    [Fact]
    public void Two_models_for_one_task_are_refused()
    {
        TrainedModel model = ModelFile.Load(Golden("spindles-v1.json"));

        Assert.Contains("one model for spindles", Assert.Throws<InvalidDataException>(
            () => ImageBuilder.Build(model, model)).Message);
    }

    [FactWith(Needs.Data)]
    public void The_shipped_integer_models_agree_with_floating_point_on_99_percent_of_real_decisions()
    {
        foreach (string task in new[] { "spindles", "stages" })
        {
            RecordingFeatures[] recordings =
                [.. RecordingList.Open(Repository.File($"models/{task}.csv"), null, Repository.Data()).Scan().Select(
                    recording => recording.Features)];
            Assert.All(ModelFile.Load(Repository.File($"models/{task}.json")).Classifiers, part =>
            {
                var check = QuantizationCheck.Run(part.Key, part.Value, recordings);
                Assert.Equal(0, check.SaturatedParameters);
                Assert.InRange(check.Decisions, 5_000, int.MaxValue);
                Assert.InRange(check.Agreement, 0.99, 1);
            });
        }
    }

    private static string Golden(string name) => Repository.File($"tests/EdgeSpindle.Learning.Tests/Golden/{name}");
}
