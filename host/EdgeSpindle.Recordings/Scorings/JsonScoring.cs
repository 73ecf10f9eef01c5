using System.Text.Json;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>
/// Scorings that are a JSON list: of a code or name for each epoch, as in the Dreem data sets, or of objects with
/// their times. ScoringHero keeps two lists of objects in one, the epochs and then the events.
/// </summary>
internal static class JsonScoring
{
    public static Scoring Read(string path, ScoringOptions options)
    {
        InputFile.CheckTableSize(path);
        using var text = new TextLines(path);
        try
        {
            using JsonDocument json = JsonDocument.Parse(text.Reader.ReadToEnd().TrimEnd('\0', '\u001A'),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 16 });
            JsonElement[] items = [.. Flatten(json.RootElement).Take(Limits.MaxRows + 1)];
            Limits.CheckRows(path, items.Length);
            var draft = new ScoringDraft(path, "JSON scoring", options);
            if (items.All(item => item.ValueKind == JsonValueKind.Object))
            {
                AddObjects(draft, items);
            }
            else if (json.RootElement.EnumerateArray().Count(item => item.ValueKind == JsonValueKind.Array) > 1)
            {
                throw Refusal.Of(path, "it holds several lists of values. Keep one scorer's stages, as one list.");
            }
            else
            {
                // Dreem's codes end at 4, so a 5 belongs to another scheme.
                draft.Codes = items.Any(item => ScoringDraft.Code(Text(item)) == 5) ? null : StageCodes.Aasm;
                draft.Notices.AddRange(draft.Codes is null || options.StageCodes is not null
                    || !items.Any(item => item.ValueKind == JsonValueKind.Number) ? [] : [Notice.Announcement(path,
                        $"its codes are read as in the Dreem data sets: {draft.Codes}. Else give --stage-codes.")]);
                draft.AddEpochs([.. items.Select(item => (Text(item), 0))], statedSeconds: null);
            }

            return draft.Finish();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            string where = exception is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw Refusal.Of(path, $"the JSON is damaged or cut short{where}. Export it again.");
        }
    }

    private static IEnumerable<JsonElement> Flatten(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray().SelectMany(Flatten) : [list];

    private static void AddObjects(ScoringDraft draft, JsonElement[] items)
    {
        JsonElement[] epochs = Array.FindAll(items, item => Member(item, "stage") is not null);
        SleepStage[] stages = draft.Decode([.. epochs.Select(epoch => (Member(epoch, "stage")!, 0))]);
        foreach ((JsonElement epoch, SleepStage stage) in epochs.Zip(stages))
        {
            (double start, double duration) = Times(draft, epoch);
            draft.AddStage(start, duration, stage);
        }

        foreach (JsonElement mark in items.Where(item => Member(item, "stage") is null))
        {
            (double start, double duration) = Times(draft, mark);
            draft.AddAnnotation(start, duration, Member(mark, "event", "label", "description", "name") ?? "unlabelled");
        }

        string[] sources = [.. epochs.Select(epoch => Member(epoch, "source") ?? "")
            .Where(source => source is not ("" or "human"))];
        if (sources.Length > 0)
        {
            draft.Notices.Add(Notice.Announcement(draft.Path,
                $"{sources.Length} of its epochs were scored by a program ({Refusal.Quote(sources[0])})."));
        }
    }

    private static (double Start, double Duration) Times(ScoringDraft draft, JsonElement item)
    {
        double? Seconds(params string[] names) =>
            NumberText.TryParse(Member(item, names), '.', out double seconds) ? seconds : null;
        return Seconds("start", "onset") is { } start && (Seconds("end") - start ?? Seconds("duration") ?? 0) is
            >= 0 and double duration
            ? (start, duration)
            : throw Refusal.Of(draft.Path, $"{Refusal.Quote(item.GetRawText())} needs a start and a later end, "
                + "in seconds. Correct it, or give a scoring in another format.");
    }

    private static string? Member(JsonElement item, params string[] names) => names
        .SelectMany(name => item.EnumerateObject().Where(member => ColumnName.Key(member.Name) == name))
        .Select(member => Text(member.Value)).FirstOrDefault();

    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!.Trim(),
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };
}
