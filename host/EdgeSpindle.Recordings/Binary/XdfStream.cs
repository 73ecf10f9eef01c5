using System.Xml;
using System.Xml.Linq;

namespace EdgeSpindle.Recordings;

/// <summary>One stream of an XDF file: what its header says, and how its clock relates to the recorder's.</summary>
internal sealed class XdfStream
{
    private const int MostHeaderElements = 50_000;

    // A reset of the stream's clock lies between two measurements, so those on either side are candidates.
    private const int NearOffsets = 3;

    private readonly List<(long Place, double Time, double Offset)> _offsets = [];
    private double _lastStamp = double.NaN;
    private int _nextOffset;

    public XdfStream(string path, uint id, string header)
    {
        XElement info;
        try
        {
            using var xml = XmlReader.Create(new StringReader(header.Trim('\0', ' ')));
            info = header.Count('<') <= MostHeaderElements ? XElement.Load(xml) : throw new XmlException();
        }
        catch (XmlException)
        {
            throw Refusal.Of(path, $"the XDF file is damaged: stream {id} has no valid header. Copy it again.");
        }

        static string Text(XElement? parent, string name) =>
            (parent?.Element(name)?.FirstNode as XText)?.Value.Trim() ?? "";
        double Number(string name) => NumberText.TryParse(Text(info, name), '.', out double value) ? value : 0;
        (Id, Name, RateHz) = (id, Text(info, "name"), Number("nominal_srate"));
        IsEeg = Text(info, "type").Contains("EEG", StringComparison.OrdinalIgnoreCase);
        Coding = Text(info, "channel_format") switch
        {
            "int8" => new(NumberType.Int8),
            "int16" => new(NumberType.Int16),
            "int32" => new(NumberType.Int32),
            "int64" => new(NumberType.Int64),
            "float32" => new(NumberType.Single),
            "double64" => new(NumberType.Double),
            "string" => null,
            string other => throw Refusal.Of(path, $"the XDF file is damaged: {Refusal.Quote(other)} is no format."),
        };
        XElement[] described = [.. info.Elements("desc").Elements("channels").Elements("channel")];
        Channels = Number("channel_count") is >= 1 and <= Limits.MaxChannels and double count
            ? [.. Enumerable.Range(0, (int)count).Select(described.ElementAtOrDefault).Select(one => new FrameChannel(
                Text(one, "label") is [_, ..] label ? label : Text(one, "name"),
                Text(one, "unit"),
                IsUnsuited: ChannelLabel.Rank(Text(one, "type")) >= ChannelLabel.NotEeg))]
            : throw Refusal.Of(path, $"stream {id} does not have 1 to {Limits.MaxChannels} channels. Record fewer.");
    }

    public uint Id { get; }

    public string Name { get; }

    public bool IsEeg { get; }

    /// <summary>0 for a stream that sends when it has something to say.</summary>
    public double RateHz { get; }

    /// <summary>Null for text.</summary>
    public SampleCoding? Coding { get; }

    public FrameChannel[] Channels { get; }

    public bool IsSignal => Coding is not null && RateHz > 0;

    /// <summary>The size of its samples in the file.</summary>
    public long Bytes { get; set; }

    public void AddOffset(XdfChunks chunk) => _offsets.Add((chunk.End, chunk.TakeDouble(), chunk.TakeDouble()));

    /// <summary>Takes the next sample's time from a chunk, and gives it by the recorder's clock.</summary>
    public double TakeTime(XdfChunks chunk)
    {
        _lastStamp = chunk.TakeStamp() ?? _lastStamp + (RateHz > 0 ? 1 / RateHz : 0);
        while (_nextOffset < _offsets.Count && _offsets[_nextOffset].Place < chunk.End)
        {
            _nextOffset++;
        }

        (double distance, double offset) = (double.PositiveInfinity, 0);
        int end = Math.Min(_offsets.Count, _nextOffset + NearOffsets);
        for (int index = Math.Max(0, _nextOffset - NearOffsets); index < end; index++)
        {
            if (Math.Abs(_offsets[index].Time - _lastStamp) is var apart && apart < distance)
            {
                (distance, offset) = (apart, _offsets[index].Offset);
            }
        }

        return _lastStamp + offset;
    }
}
