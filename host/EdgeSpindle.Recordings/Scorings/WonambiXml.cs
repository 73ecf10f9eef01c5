using System.Xml;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Wonambi's annotations: for each rater, epochs and events in seconds from the recording's start.</summary>
internal static class WonambiXml
{
    public static Scoring Read(XmlReader xml, ScoringDraft draft)
    {
        var raters = new List<Rater>();
        var fields = new Dictionary<string, string>();
        (string element, string type, int rows) = ("", "", 0);
        while (XmlScoring.Next(xml, draft.Path, out int line))
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, string name):
                    element = name;
                    type = name == "event_type" ? xml.GetAttribute("type") ?? "" : type;
                    raters.AddRange(name == "rater" ? [new Rater(xml.GetAttribute("name") ?? "")] : []);
                    break;
                case (XmlNodeType.Text, _) when element == "start_time":
                    draft.Start = ClockText.TryParse(xml.Value.Trim(), out double clock, out DateTime? date)
                        ? ClockText.On(date, clock)
                        : null;
                    break;
                case (XmlNodeType.Text, _):
                    fields[element] = xml.Value.Trim();
                    break;
                case (XmlNodeType.EndElement, "epoch" or "event" or "bookmark") when raters is [.., Rater rater]:
                    string kind = xml.LocalName;
                    double Time(string name) =>
                        XmlScoring.Seconds(draft, fields.GetValueOrDefault($"{kind}_{name}", ""), line);
                    (kind == "epoch" ? rater.Epochs : rater.Events).Add(new Row(
                        Time("start"),
                        Math.Max(0, Time("end") - Time("start")),
                        kind == "event" ? type
                            : fields.GetValueOrDefault(kind == "epoch" ? "stage" : "bookmark_name", ""),
                        line));
                    Limits.CheckRows(draft.Path, ++rows);
                    fields.Clear();
                    break;
            }
        }

        Rater[] active = [.. raters.Where(rater =>
            rater.Events.Count > 0 || rater.Epochs.Exists(epoch => StageNames.IsName(epoch.Label)))];
        if (active is not [Rater first, ..])
        {
            throw Refusal.Of(draft.Path, "no rater in it has scored anything. Give the file that holds the scoring.");
        }

        if (active.Length > 1)
        {
            draft.Notices.Add(Notice.Warning(draft.Path, $"it holds the work of {active.Length} raters, and that of "
                + $"{Refusal.Quote(first.Name)} is read. For another, export that rater's stages from Wonambi."));
        }

        // A rater who only marks events still gets an epoch of "Unknown" for every 30 s.
        SleepStage[] stages = draft.Decode([.. first.Epochs.Select(epoch => (epoch.Label, epoch.Line))]);
        stages = stages.All(stage => stage == SleepStage.Unknown) ? [] : stages;
        foreach ((Row epoch, SleepStage stage) in first.Epochs.Zip(stages))
        {
            draft.AddStage(epoch.Start, epoch.Duration, stage);
        }

        first.Events.ForEach(mark => draft.AddEvent(mark.Start, mark.Duration, mark.Label));
        return draft.Finish();
    }

    private sealed record Row(double Start, double Duration, string Label, int Line);

    private sealed record Rater(string Name)
    {
        public List<Row> Epochs { get; } = [];

        public List<Row> Events { get; } = [];
    }
}
