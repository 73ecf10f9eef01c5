using System.Collections.Concurrent;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Review;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Learning.Personal;
using EdgeSpindle.Reports.Files;
using static EdgeSpindle.Viewer.Server.PageJson;

namespace EdgeSpindle.Viewer.Review;

/// <summary>Adapts the shipped models to the corrections of all the nights, as `personalize` does.</summary>
internal sealed class PersonalModels(NightLibrary nights)
{
    private static readonly ModelTask[] Tasks = [ModelTask.Stages, ModelTask.Spindles];

    private readonly ConcurrentDictionary<ModelTask, Adapted> _adapted = [];
    private readonly Lock _training = new();

    public object Describe()
    {
        Corrected[] all = Read();
        return Tasks.Select(task => Shape.Of(new
        {
            task,
            count = all.Sum(night => night.Count(task)),
            nights = all.Count(night => night.Count(task) > 0),
            _adapted.GetValueOrDefault(task)?.Verdict,
            _adapted.GetValueOrDefault(task)?.Path,
            isStale = _adapted.TryGetValue(task, out Adapted? done) && done.Basis != Basis(task, all),
        })).ToArray();
    }

    public object Adapt(ModelTask task)
    {
        lock (_training)
        {
            Corrected[] all = Read();

            // The trial adapts to the first night and scores the others, so that is the one with the most to learn.
            Corrected[] used = [.. all.Where(night => night.Count(task) > 0).OrderByDescending(n => n.Count(task))];
            string path = Path.Combine(nights.Output, $"personal-{task.ToString().ToLowerInvariant()}.json");
            string listPath = Path.ChangeExtension(path, ".list.csv");
            ModelResolver.CheckReplaceable(path, isImage: false);
            WriteList(listPath, used is [] ? throw new InvalidDataException("Correct a night first.") : used);

            var list = RecordingList.Open(listPath, task);
            var options = new TrainingOptions();
            TrainedModel model = Personalizer.Adapt(task, ShippedModels.Model, list.Scan(), options);
            var verdict = TrialVerdict.Of(task, PersonalTrial.Run(task, list, _ => ShippedModels.Model, options)[0]);
            ModelFile.Save(model, path);
            _adapted[task] = new Adapted(model, verdict, path, Basis(task, all));
        }

        return Describe();
    }

    /// <summary>The shipped models stand in for the tasks that are not named.</summary>
    public byte[] Image(ModelTask[] tasks) => tasks is [] ? ShippedModels.Image : ImageBuilder.Build(
    [
        .. tasks.Select(task => _adapted.GetValueOrDefault(task)?.Model
            ?? throw new InvalidDataException("Personalise that model first.")),
    ]);

    private static string Basis(ModelTask task, Corrected[] all) => string.Join('|', all.Select(night =>
        task == ModelTask.Stages
            ? string.Concat(night.Own.Stages)
            : $"{string.Join(',', night.Own.Reviewed)}{string.Concat(night.Own.Spindles.Concat(night.Own.Bad))}"));

    private static void WriteList(string path, Corrected[] used) => new CsvTable<Corrected>(used)
        .Text("recording", night => Path.GetFullPath(night.Place.Recording!))
        .Text("scoring", night => Path.GetFullPath(night.Place.Corrections))
        .Text("subject", _ => "me")
        .Text("channel", night => night.Channel ?? "")
        .Number("rate_hz", night => night.Place.Reading.RateHz ?? double.NaN, "R")
        .Text("unit", night => night.Place.Reading.Unit ?? "")
        .Save(path);

    private Corrected[] Read() =>
    [
        .. from place in nights.Places
           where place.Recording is not null && File.Exists(place.Corrections)
           let saved = place.Results is null ? null : SavedResults.Read(place.Results)
           let own = OpenNight.CorrectionsOf(place, OpenNight.OpenSignal(place, saved)!).Read()
           select new Corrected(place, place.Reading.Channel ?? saved?.Channel, own),
    ];

    private sealed record Corrected(NightPlace Place, string? Channel, Corrections Own)
    {
        public int Count(ModelTask task) => task == ModelTask.Stages ? Own.Stages.Count : Own.Spindles.Count;
    }

    private sealed record Adapted(TrainedModel Model, TrialVerdict Verdict, string Path, string Basis);
}
