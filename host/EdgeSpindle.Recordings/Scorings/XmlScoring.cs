using System.Xml;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>
/// NSRR and Compumedics Profusion XML. Both list ScoredEvent elements; NSRR's include the stages, and Profusion lists
/// those as SleepStage elements, one per epoch.
/// </summary>
internal static class XmlScoring
{
    private const int DeepestElement = 32;

    public static Scoring Read(string path, ScoringOptions options)
    {
        InputFile.CheckTableSize(path);
        using var text = new TextLines(path);
        while (text.Reader.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Reader.Read();
        }

        try
        {
            // No DTD is processed, so a file can neither expand entities nor reach for other files.
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var xml = XmlReader.Create(text.Reader, settings);
            xml.MoveToContent();
            string format = xml.LocalName.ToUpperInvariant() switch
            {
                "PSGANNOTATION" => "NSRR XML",
                "CMPSTUDYCONFIG" => "Profusion XML",
                "ANNOTATIONS" => "Wonambi XML",
                _ => throw Refusal.Of(path, $"XML that starts with {Refusal.Quote(xml.LocalName)} is not read. "
                    + "Export the scoring as NSRR or Profusion XML, EDF+ or a table."),
            };
            var draft = new ScoringDraft(path, format, options) { Codes = StageCodes.RechtschaffenKales };
            return format == "Wonambi XML" ? WonambiXml.Read(xml, draft) : Read(xml, draft);
        }
        catch (XmlException exception)
        {
            throw Refusal.Of(path, $"the XML is damaged or cut short at line {exception.LineNumber}. Export it again.");
        }
    }

    public static bool Next(XmlReader xml, string path, out int line)
    {
        bool hasNode = xml.Read();
        line = ((IXmlLineInfo)xml).LineNumber;
        return xml.Depth <= DeepestElement
            ? hasNode
            : throw Refusal.At(path, line, "the XML is nested deeper than any scoring. Export it again.");
    }

    public static double Seconds(ScoringDraft draft, string text, int line) =>
        NumberText.TryParse(text.Trim().Replace(',', '.'), '.', out double seconds) && seconds >= 0
            ? seconds
            : throw Refusal.At(draft.Path, line, $"{Refusal.Quote(text)} is not a time in seconds. Correct the event.");

    private static Scoring Read(XmlReader xml, ScoringDraft draft)
    {
        var fields = new Dictionary<string, string>();
        var stages = new List<(string, int)>();
        double epochSeconds = Sampling.EpochSeconds;
        string element = "";
        while (Next(xml, draft.Path, out int line))
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    element = xml.LocalName.ToUpperInvariant();
                    if (element == "SCOREDEVENT")
                    {
                        fields.Clear();
                    }

                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA when element == "SLEEPSTAGE":
                    stages.Add((xml.Value.Trim(), line));
                    Limits.CheckRows(draft.Path, stages.Count);
                    break;
                case XmlNodeType.Text when element == "EPOCHLENGTH":
                    epochSeconds = Seconds(draft, xml.Value, line);
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA
                    when element is "EVENTCONCEPT" or "NAME" or "EVENTTYPE" or "START" or "DURATION" or "CLOCKTIME":
                    fields[element] = xml.Value.Trim();
                    break;
                case XmlNodeType.EndElement when xml.LocalName.ToUpperInvariant() is "SCOREDEVENT":
                    AddEvent(draft, fields, line);
                    break;
            }
        }

        if (stages.Count > 0)
        {
            draft.AddEpochs(stages, epochSeconds);
        }

        return draft.Finish();
    }

    private static void AddEvent(ScoringDraft draft, Dictionary<string, string> fields, int line)
    {
        string Field(string name) => fields.GetValueOrDefault(name, "");
        string label = Field(fields.ContainsKey("EVENTCONCEPT") ? "EVENTCONCEPT" : "NAME");
        if (label.Equals("Recording Start Time", StringComparison.OrdinalIgnoreCase))
        {
            // The date before the time is blanked in NSRR's public files.
            draft.Start = ClockText.TryParse(Field("CLOCKTIME"), out double clock, out DateTime? date)
                ? ClockText.On(date, clock)
                : null;
            return;
        }

        double start = Seconds(draft, Field("START"), line);
        double duration = fields.ContainsKey("DURATION") ? Seconds(draft, Field("DURATION"), line) : 0;
        if (StageNames.TryParse(label, out _)
            || Field("EVENTTYPE").StartsWith("Stages", StringComparison.OrdinalIgnoreCase))
        {
            draft.AddStage(start, duration, draft.Decode([(label, line)], mayRefuse: false)[0]);
        }
        else
        {
            draft.AddEvent(start, duration, label);
        }
    }
}
