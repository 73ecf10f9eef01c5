using System.Buffers.Binary;
using System.Globalization;

namespace EdgeSpindle.Recordings;

/// <summary>BrainVision: a header (.vhdr) and markers (.vmrk) in text, beside the bare samples (.eeg).</summary>
internal sealed class BrainVisionSource : FrameSource
{
    private readonly IniFile _header;
    private readonly string _data;
    private readonly long _rows;

    /// <param name="path">The header.</param>
    /// <param name="markerFile">A marker file beside it, in place of the one that it names.</param>
    public BrainVisionSource(string path, string? markerFile = null)
        : base(path)
    {
        Format = "BrainVision";
        _header = new IniFile(path);
        if (IsAscii ? IsVectorized : Common("DataType") is not ("" or "TIMEDOMAIN"))
        {
            throw Refusal.Of(path, "only signals over time are read, and text only with a line for each sample. "
                + "Export it in binary format.");
        }

        if (Common("SegmentationType") is not ("" or "NOTSEGMENTED") || Common("Averaged") == "YES")
        {
            throw Refusal.Of(path, "it holds segments cut from a recording. Export the continuous data.");
        }

        int count = CheckChannels(Number(Common("NumberOfChannels")));
        double rateHz = Math.Round(1e6 / Number(Common("SamplingInterval")), 6);
        rateHz = Math.Abs(rateHz - Math.Round(rateHz)) < 2e-6 * rateHz ? Math.Round(rateHz) : rateHz;
        var coding = new SampleCoding(IsAscii ? NumberType.Double : _header["Binary Infos", "BinaryFormat"] switch
        {
            "INT_16" or "" => NumberType.Int16,
            "UINT_16" => NumberType.UInt16,
            "INT_32" => NumberType.Int32,
            "IEEE_FLOAT_32" => NumberType.Single,
            string other => throw Damaged($"{Refusal.Quote(other)} is no binary format"),
        }, IsBigEndian: _header["Binary Infos", "UseBigEndianOrder"].Equals("YES", StringComparison.OrdinalIgnoreCase));
        _data = CompanionFile.Require(path, _header["Common Infos", "DataFile"], ".eeg", Notices);
        using (Stream data = InputFile.Open(_data))
        {
            double? stated = Number(Common("DataPoints")) is > 0 and double points ? points : null;
            _rows = IsAscii ? TextFrames(count).LongCount() : CountRows(data.Length, count * coding.Bytes, stated);
            if (IsVectorized && (data.Length != _rows * count * coding.Bytes || _rows != (stated ?? _rows)))
            {
                throw Damaged("its samples are stored channel by channel, and their size does not fit the header");
            }
        }

        Marker[] markers = ReadMarkers(markerFile);
        Start = markers.FirstOrDefault(marker => marker is { IsSegment: true, Row: <= 0 })?.Time;
        Describe([.. Enumerable.Range(1, count).Select(Channel)], coding, _rows, rateHz, Pauses(markers, rateHz));
        foreach (Marker marker in markers.Where(marker => marker is not { IsSegment: true, Row: <= 0 }))
        {
            bool isStage = marker.Text.Length > 0 && StageNames.TryParseInColumn(marker.Text, out _);
            AddMark(
                SecondsOf(marker.Row), marker.Size / rateHz, isStage ? marker.Text : $"{marker.Type}/{marker.Text}");
        }
    }

    private bool IsAscii => Common("DataFormat") == "ASCII";

    private bool IsVectorized => Common("DataOrientation") == "VECTORIZED";

    /// <summary>A marker file counts in samples, so it is read through its header.</summary>
    public static string HeaderOf(string markers)
    {
        string data = System.IO.Path.ChangeExtension(new IniFile(markers)["Common Infos", "DataFile"], ".vhdr");
        return CompanionFile.Find(markers, data, ".vhdr", []) ?? throw Refusal.Of(
            markers, "its markers count samples, and the .vhdr file with their rate is missing. Put it beside it.");
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> Frames() => IsAscii ? TextFrames(Channels.Count)
        : IsVectorized ? Interleaved()
        : FramesIn(() => InputFile.Open(_data), [(0, _rows)]);

    private static double Number(string text) =>
        NumberText.TryParse(text.Replace(',', '.'), '.', out double value) ? value : double.NaN;

    private static string[] Fields(string entry, int least) =>
    [
        .. entry.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim()),
        .. Enumerable.Repeat("", least),
    ];

    private string Common(string key) => _header["Common Infos", key].ToUpperInvariant();

    /// <summary>An entry is the name, its reference, the size of a step, and the unit.</summary>
    private FrameChannel Channel(int number)
    {
        string[] fields = _header["Channel Infos", $"Ch{number}"] is [_, ..] entry
            ? Fields(entry, 3)
            : throw Damaged($"it does not describe channel {number}");
        return new FrameChannel(
            fields[0], fields[3].Length > 0 ? fields[3] : "µV", fields[2].Length > 0 ? Number(fields[2]) : 1);
    }

    /// <summary>An entry is the type, a text, the sample from 1, a size, a channel, and perhaps a time.</summary>
    private Marker[] ReadMarkers(string? given)
    {
        string named = _header["Common Infos", "MarkerFile"];
        if ((given ?? CompanionFile.Find(Path, named, ".vmrk", Notices)) is not { } file)
        {
            Notices.AddRange(named.Length == 0 ? [] : [Notice.Warning(Path, $"its marker file {Refusal.Quote(named)} "
                + "is missing, so its start time and any pauses are unknown.")]);
            return [];
        }

        IEnumerable<string[]> entries = new IniFile(file).Values("Marker Infos").Select(entry => Fields(entry, 5));
        return [.. entries.Select(fields => new Marker(
            fields[0],
            fields[1],
            Number(fields[2]) is >= 0 and < 1e15 and double place ? (long)place - 1 : throw Refusal.Of(
                file, $"{Refusal.Quote(fields[2])} is not the number of a sample. Correct the marker."),
            Number(fields[3]) is > 1 and double size ? size : 0,
            DateTime.TryParseExact(fields[5], "yyyyMMddHHmmssffffff", CultureInfo.InvariantCulture, default,
                out DateTime time) && time.Year is >= 1900 and < 2200 ? time : null)).OrderBy(marker => marker.Row)];
    }

    /// <summary>The recorder starts a new segment after each pause, and notes the time.</summary>
    private List<(long Row, long Samples)> Pauses(Marker[] markers, double rateHz)
    {
        List<(long Row, long Samples)> pauses = [];
        Marker[] segments = [.. markers.Where(marker => marker.IsSegment)];
        int unplaced = segments is [{ Row: > 0 }, ..] ? 1 : 0;
        foreach ((Marker before, Marker next) in segments.Zip(segments.Skip(1)))
        {
            double? seconds = (next.Time - before.Time)?.TotalSeconds - ((next.Row - before.Row) / rateHz);
            unplaced += seconds > -1 ? 0 : 1;
            pauses.Add((next.Row, (long)Math.Round(Math.Clamp(seconds * rateHz ?? 0, 0, 1e15))));
        }

        if (unplaced > 0)
        {
            Notices.Add(Notice.Warning(Path, $"{unplaced} of its segments start at no known time, and are taken to "
                + "follow without a pause. Later times may be too early."));
        }

        return pauses;
    }

    private IEnumerable<ReadOnlyMemory<byte>> Interleaved()
    {
        using Stream stream = InputFile.Open(_data);
        (int size, int most) = (Coding.Bytes, (int)Math.Clamp(_rows, 1, 64 * BlockBytes / FrameBytes));
        byte[] frames = new byte[most * FrameBytes], part = new byte[most * size];
        for (long first = 0; first < _rows; first += most)
        {
            int rows = (int)Math.Min(most, _rows - first);
            for (int channel = 0; channel < Channels.Count; channel++)
            {
                stream.Position = ((channel * _rows) + first) * size;
                Fill(stream, part.AsSpan(0, rows * size));
                for (int row = 0; row < rows; row++)
                {
                    part.AsSpan(row * size, size).CopyTo(frames.AsSpan((row * FrameBytes) + (channel * size)));
                }
            }

            yield return frames.AsMemory(0, rows * FrameBytes);
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> TextFrames(int channels)
    {
        int Skip(string what) => Number(_header["ASCII Infos", what]) is > 0 and < 1e6 and double n ? (int)n : 0;
        (int lines, int columns) = (Skip("SkipLines"), Skip("SkipColumns"));
        char mark = _header["ASCII Infos", "DecimalSymbol"] == "," ? ',' : '.';
        using var reader = new RowReader(_data, ' ');
        byte[] frame = new byte[channels * sizeof(double)];
        while (reader.Next())
        {
            for (int channel = 0; channel < channels && reader.Line > lines; channel++)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(
                    frame.AsSpan(channel * sizeof(double)),
                    NumberText.TryParse(reader.Cells[columns + channel], mark, out double value)
                        ? value
                        : throw Refusal.At(_data, reader.Line, $"it needs {channels} numbers. Export it again."));
            }

            if (reader.Line > lines)
            {
                yield return frame;
            }
        }
    }

    private sealed record Marker(string Type, string Text, long Row, double Size, DateTime? Time)
    {
        public bool IsSegment => Type.Equals("New Segment", StringComparison.OrdinalIgnoreCase);
    }
}
