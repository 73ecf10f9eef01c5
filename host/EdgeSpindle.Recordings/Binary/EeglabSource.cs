using System.Globalization;

namespace EdgeSpindle.Recordings;

/// <summary>An EEGLAB data set: a MATLAB file (.set) with the samples in µV inside it, or beside it (.fdt).</summary>
internal sealed class EeglabSource : FrameSource
{
    private readonly Func<Stream> _open;
    private readonly (long Offset, long Rows) _run;

    public EeglabSource(string path)
        : base(path)
    {
        Format = "EEGLAB";
        Dictionary<string, MatArray> set = MatFile.Read(path,
            "EEG", "data", "srate", "nbchan", "pnts", "trials", "chanlocs", "labels", "type", "event", "latency",
            "duration");

        // Since 2021 the fields are variables of their own.
        set = set.GetValueOrDefault("EEG")?.Structs is [var fields, ..] ? fields : set;
        if (!set.TryGetValue("data", out MatArray? data) || !set.ContainsKey("srate") || !set.ContainsKey("nbchan"))
        {
            throw Refusal.Of(path, "it is a MATLAB file, but no EEGLAB data set. Save a signal or a hypnogram with "
                + "writematrix as CSV.");
        }

        if (Number(set, "trials") > 1)
        {
            throw Refusal.Of(path, "it holds epochs cut from a recording. Give the continuous data set.");
        }

        int count = CheckChannels(Number(set, "nbchan"));
        (_open, long offset, long bytes, SampleCoding coding) = data switch
        {
            { Text: { } name } => Beside(name),
            { Numbers: { } numbers, Size: [int rows, ..] } when rows == count => numbers,
            _ => throw Damaged($"its data are no table of {count} channels"),
        };
        _run = (offset, CountRows(bytes, count * coding.Bytes, Number(set, "pnts")));
        List<Dictionary<string, MatArray>> places = set.GetValueOrDefault("chanlocs")?.Structs ?? [];
        double rateHz = Number(set, "srate");
        Describe([.. Enumerable.Range(0, count).Select(index => Channel(places.Count == count ? places[index] : []))],
            coding, _run.Rows, rateHz, gaps: []);
        AddEvents(set.GetValueOrDefault("event")?.Structs ?? [], rateHz);
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> Frames() => FramesIn(_open, [_run]);

    private static double Number(Dictionary<string, MatArray> fields, string name) =>
        fields.GetValueOrDefault(name)?.Number ?? double.NaN;

    private static string Text(Dictionary<string, MatArray> fields, string name) =>
        fields.GetValueOrDefault(name)?.Text
        ?? (Number(fields, name) is var code and not double.NaN ? code.ToString(CultureInfo.InvariantCulture) : "");

    private static FrameChannel Channel(Dictionary<string, MatArray> place) => new(
        Text(place, "labels"), "µV", IsUnsuited: ChannelLabel.Rank(Text(place, "type")) >= ChannelLabel.NotEeg);

    private (Func<Stream>, long, long, SampleCoding) Beside(string name)
    {
        if (name.EndsWith(".dat", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.Of(Path, "its samples are in EEGLAB's old .dat layout. Load and save it again in EEGLAB.");
        }

        string file = CompanionFile.Require(Path, name, ".fdt", Notices);
        using Stream stream = InputFile.Open(file);
        return (() => InputFile.Open(file), 0, stream.Length, new SampleCoding(NumberType.Single));
    }

    private void AddEvents(List<Dictionary<string, MatArray>> events, double rateHz)
    {
        int cuts = 0;
        foreach (Dictionary<string, MatArray> mark in events.Where(mark => double.IsFinite(Number(mark, "latency"))))
        {
            // A boundary's duration is what was removed there.
            (double row, bool isCut) = (Number(mark, "latency") - 1, Text(mark, "type") is "boundary" or "-99");
            cuts += isCut && row > 0 && row < _run.Rows - 1 ? 1 : 0;
            AddMark(row / rateHz, isCut ? 0 : Number(mark, "duration") / rateHz, Text(mark, "type"));
        }

        if (cuts > 0)
        {
            Notices.Add(Notice.Warning(Path, $"it was cut or joined at {cuts} boundaries. Times count the samples "
                + "that are left, so a scoring of the whole recording does not fit it."));
        }
    }
}
