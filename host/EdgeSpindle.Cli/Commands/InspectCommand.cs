using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Cli.FactJson;

namespace EdgeSpindle.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        var file =
            new Argument<string>("FILE") { Description = "A recording, scoring, wavelet table, night log or model." };
        var json = new Option<bool>("--json") { Description = "Print JSON, for other programs." };
        var command =
            new Command("inspect", CommandHelp.Describe("Show what a file holds.", "inspect night.edf")) { file, json };
        var reading = new RecordingArguments();
        reading.AddTo(command);
        reading.AddScoringTo(command, aligns: false);
        command.SetAction(parsed =>
        {
            var notices = new List<Notice>();
            JsonObject facts = Describe(
                parsed.GetRequiredValue(file), reading.Options(parsed), reading.ScoringOptions(parsed), notices);
            RecordingArguments.Print(notices.Distinct());
            if (parsed.GetValue(json))
            {
                facts["warnings"] =
                    Shape.Value(notices.Distinct().Where(notice => notice.IsWarning).Select(notice => notice.Text));
                Console.WriteLine(facts.ToJsonString(Shape.Options));
            }
            else
            {
                FactSheet.Write(Console.Out, facts);
            }
        });
        return command;
    }

    private static JsonObject Describe(
        string path, RecordingOptions options, ScoringOptions scoring, List<Notice> notices)
    {
        InputFile.CheckReadable(path);
        if (NightLogFile.IsLog(path))
        {
            return DescribeLog(path, notices);
        }

        if (MethodFile.TryLoad(path) is { } onHost)
        {
            return DescribeHostModel(onHost);
        }

        if (CapModel.TryLoad(path) is { } cap)
        {
            return cap.Describe(Shape);
        }

        if (ModelSummary.TryRead(path) is { } model)
        {
            return Shape.Value(model)!.AsObject();
        }

        switch (InputFile.Identify(path, options))
        {
            case InputKind.WaveletTable:
                WaveletTable table = WaveletTable.Read(path, scoring);
                return WithCounts(
                    Shape.Of(new { Kind = "wavelet table", Epochs = table.Epochs.Count }), table.Scoring, notices);
            case InputKind.Scoring:
                Scoring read = Scoring.Read(path, scoring);
                JsonObject facts = Shape.Of(
                    new { Kind = "scoring", read.Format, Start = Clock(read.Start), Epochs = read.Stages.Count });
                return WithCounts(facts, read, notices);
            default:
                return DescribeRecording(path, options, notices);
        }
    }

    private static JsonObject DescribeHostModel(IMethodModel model) => Shape.Of(new
    {
        Kind = "trained model",
        FormatVersion = ModelFile.Version,
        Method = model.Method.Name,
        model.Id,
        HostOnly = model.Method.HostOnlyReason,
        model.Method.Task,
        model.Reads,
        model.Facts.Bytes,
        model.Facts.Training,
        model.Facts.Fitted,
        model.Facts.Inputs,
        model.Facts.Selection,
    });

    private static JsonObject DescribeLog(string path, List<Notice> notices)
    {
        (NightResult night, IReadOnlyList<string> warnings, _) = NightLogFile.Read(path);
        notices.AddRange(warnings.Select(text => new Notice(text, IsWarning: true)));
        return Shape.Of(new
        {
            Kind = "night log",
            night.ModelId,
            Start = Clock(night.StartTime),
            night.DurationS,
            Epochs = night.Epochs.Count,
            night.Gaps,
            StageCounts = StageCounts([.. night.Epochs.Select(epoch => epoch.Stage)]),
            EventCounts = Shape.Of(new { Spindle = night.Spindles.Count, Alert = night.AlertTimesS.Count }),
        });
    }

    private static JsonObject DescribeRecording(string path, RecordingOptions options, List<Notice> notices)
    {
        using var progress = new ProgressLine($"Reading {Path.GetFileName(path)}");
        Recording recording = Recording.Open(path, options, progress);
        notices.AddRange(recording.Notices);

        // A file without usable EEG can still be described, unless the user asked about a channel or unit.
        EegSignal? eeg =
            UnlessInvalid(recording.ChooseEeg, notices, mustSucceed: (options.Channel ?? options.Unit) is not null);
        notices.AddRange(eeg?.Notices ?? []);
        JsonNode facts = Shape.Of(new
        {
            Kind = "recording",
            recording.Format,
            Start = Clock(recording.Start),
            DurationS = recording.DurationSeconds is { } seconds ? Math.Round(seconds, 6) : (double?)null,
            Eeg = eeg?.Label,
            EegAmplitudeUv = eeg?.AmplitudeUv,
            Channels = recording.Channels.Zip(recording.MeasureMeans(progress)).Select((pair, index) => Shape.Of(new
            {
                Number = index + 1,
                pair.First.Label,
                pair.First.RateHz,
                pair.First.Unit,
                pair.First.Samples,
                Mean = pair.Second,
            })),
            Gaps = recording.Gaps.Select(gap =>
                Shape.Of(new { StartS = Math.Round(gap.StartSeconds, 6), EndS = Math.Round(gap.EndSeconds, 6) })),
        });
        return WithCounts(
            facts, recording.HasAnnotations ? UnlessInvalid(() => Scoring.Read(path), notices) : null, notices);
    }

    private static T? UnlessInvalid<T>(Func<T> read, List<Notice> notices, bool mustSucceed = false)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidDataException exception) when (!mustSucceed)
        {
            notices.Add(new Notice(exception.Message, IsWarning: true));
            return null;
        }
    }

    private static JsonObject WithCounts(JsonNode facts, Scoring? scoring, List<Notice> notices)
    {
        if (scoring is not null)
        {
            notices.AddRange(scoring.Notices);
            facts["stage_counts"] = Shape.Value(StageCounts(scoring.Stages));
            facts["event_counts"] = Shape.Value(scoring.Events.CountBy(mark => mark.Label)
                .OrderBy(pair => pair.Key, StringComparer.Ordinal).ToDictionary());
        }

        return facts.AsObject();
    }

    private static Dictionary<string, int> StageCounts(IReadOnlyList<SleepStage> stages) => stages.Count == 0
        ? []
        : Enum.GetValues<SleepStage>().ToDictionary(stage => stage.Name(), stage => stages.Count(s => s == stage));

    private static string? Clock(DateTime? time) => time?.ToString(
        time.Value.Date == Recording.UnknownDate ? "HH:mm:ss.FFFFFFF" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF",
        CultureInfo.InvariantCulture);
}
