using System.Buffers.Binary;

namespace EdgeSpindle.Recordings;

/// <summary>
/// MNE's and Neuromag's FIF: tags of a kind, a type, a size and a link, all big-endian, that open and close blocks.
/// Raw data come in buffers, and go on in another file after 2 GB. A file of annotations alone has no channels.
/// </summary>
internal sealed class FifSource : FrameSource
{
    private const int TagBytes = 16, ChannelBytes = 96, EegKind = 2, Volts = 107, NextFile = 2, MostParts = 1000;

    private readonly List<(string Path, List<(long Offset, long Rows)> Runs)> _parts = [];
    private readonly List<(long Row, long Samples)> _skips = [];
    private readonly List<FrameChannel> _channels = [];
    private readonly Dictionary<(Block, Kind), (int Type, byte[] Bytes)> _facts = [];
    private SampleCoding? _coding;
    private long _rows, _skippedFirst;

    public FifSource(string path)
        : base(path)
    {
        Format = "FIF";
        for (string? part = path; part is not null;)
        {
            string? next = Scan(part);
            part = next is null ? null : CompanionFile.Find(path, next, extension: null, Notices);
            if (next is not null && (part is null || _parts.Count == MostParts || _parts.Exists(p => p.Path == part)))
            {
                Notices.Add(Notice.Warning(path, $"the recording goes on in {Refusal.Quote(next)}, which is missing. "
                    + "Reading the part before it."));
                break;
            }
        }

        double firstSeconds = 0;
        DateTime? origin = Date(Block.Annotations);
        if (_coding is { } coding)
        {
            double rateHz = Numbers(Block.Info, Kind.Rate).FirstOrDefault();
            string[] bad = Names(Block.BadChannels, Kind.ChannelNames);
            Describe([.. _channels.Select(one => bad.Contains(one.Label) ? one with { IsUnsuited = true } : one)],
                coding, _rows, Math.Round(rateHz, 5), _skips);

            // The clock and the annotations count from the start of the measurement, which cropping leaves behind.
            firstSeconds = (Numbers(Block.Raw, Kind.FirstSample).FirstOrDefault() + _skippedFirst) / rateHz;
            Limits.CheckDuration(path, firstSeconds);
            Start = Date(Block.Info)?.AddSeconds(firstSeconds);
            firstSeconds = (Start - origin)?.TotalSeconds ?? firstSeconds;
        }
        else
        {
            Start = origin;
        }

        foreach ((double start, double end, string label) in Numbers(Block.Annotations, Kind.Onsets)
            .Zip(Numbers(Block.Annotations, Kind.Ends), Names(Block.Annotations, Kind.Comment)))
        {
            AddMark(start - firstSeconds, end - start, label.Replace("{COLON}", ":", StringComparison.Ordinal));
        }

        if (_coding is null && !HasAnnotations)
        {
            throw Refusal.Of(path, "the FIF file holds no raw data, as one of epochs or averages does not. "
                + "Give the file that MNE's raw.save wrote.");
        }
    }

    private enum Block
    {
        Info = 101,
        Raw = 102,
        Continuous = 112,
        Reference = 118,
        Shielded = 119,
        BadChannels = 359,
        Annotations = 3810,
    }

    private enum Kind
    {
        Open = 104,
        Close = 105,
        Role = 115,
        FileName = 118,
        Rate = 201,
        Channel = 203,
        Date = 204,
        Comment = 206,
        FirstSample = 208,
        Buffer = 300,
        SkippedBuffers = 301,
        ChannelNames = 3507,
        Onsets = 3568,
        Ends = 3569,
    }

    /// <summary>A file starts with its identity: kind 100, type 31, 20 bytes.</summary>
    public static bool Matches(ReadOnlySpan<byte> start) => start is [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20, ..];

    protected override IEnumerable<ReadOnlyMemory<byte>> Frames() =>
        _parts.SelectMany(part => FramesIn(() => InputFile.Open(part.Path), part.Runs));

    private static int Integer(ReadOnlySpan<byte> bytes, int offset = 0) =>
        bytes.Length >= offset + 4 ? BinaryPrimitives.ReadInt32BigEndian(bytes[offset..]) : 0;

    private static FrameChannel Channel(ReadOnlySpan<byte> bytes) => new(
        EdfHeader.Decode(bytes[80..].IndexOf((byte)0) is >= 0 and int end ? bytes.Slice(80, end) : bytes[80..]),
        Integer(bytes, 72) switch { Volts => "V", 112 => "T", 201 => "T/m", _ => "none" },
        (double)BinaryPrimitives.ReadSingleBigEndian(bytes[12..]) * BinaryPrimitives.ReadSingleBigEndian(bytes[16..]),
        IsUnsuited: Integer(bytes, 8) != EegKind);

    /// <summary>Notes the buffers of a file, and the facts of the first. Gives the name of the next, if any.</summary>
    private string? Scan(string path)
    {
        using Stream stream = InputFile.Open(path);
        var blocks = new Stack<Block>();
        (long length, long skipped, int role) = (stream.Length, 0, 0);
        string? next = null;
        byte[] tag = new byte[TagBytes];
        _parts.Add((path, []));
        for (long position = 0; position + TagBytes <= length;)
        {
            stream.Position = position;
            Fill(stream, tag);
            (Kind kind, int type, int size, int link) =
                ((Kind)Integer(tag), Integer(tag, 4), Integer(tag, 8), Integer(tag, 12));
            long start = position + TagBytes;
            if (size < 0 || start + size > length)
            {
                break;
            }

            position = link < 0 ? length : link > position ? link : start + size;
            Block block = blocks.TryPeek(out Block open) ? open : 0;
            block = block is Block.Continuous or Block.Shielded ? Block.Raw : block;
            if (kind == Kind.Buffer && block == Block.Raw)
            {
                AddBuffer(start, type, size, skipped);
                skipped = 0;
            }
            else if (Enum.IsDefined(kind) && kind != Kind.Buffer)
            {
                Limits.CheckTableSize(path, size);
                byte[] bytes = new byte[size];
                Fill(stream, bytes);
                switch (kind, block)
                {
                    case (Kind.Open, _) when blocks.Count < 100:
                        blocks.Push((Block)Integer(bytes));
                        break;
                    case (Kind.Close, _):
                        blocks.TryPop(out _);
                        break;
                    case (Kind.SkippedBuffers, Block.Raw):
                        skipped = Math.Max(0, Integer(bytes));
                        break;
                    case (Kind.Role, Block.Reference):
                        role = Integer(bytes);
                        break;
                    case (Kind.FileName, Block.Reference) when role == NextFile:
                        next = EdfHeader.Decode(bytes);
                        break;
                    case (Kind.Channel, Block.Info) when _parts.Count == 1 && _coding is null:
                        _channels.Add(size == ChannelBytes ? Channel(bytes) : throw Damaged("a channel is garbled"));
                        CheckChannels(_channels.Count);
                        break;
                    case (_, _) when _parts.Count == 1 && Enum.IsDefined(block):
                        _facts.TryAdd((block, kind), (type, bytes));
                        break;
                }
            }
        }

        if (blocks.Count > 0)
        {
            Notices.Add(Notice.Warning(path, "the file is cut short (truncated). Reading what is there."));
        }

        return next;
    }

    private void AddBuffer(long offset, int type, int size, long skippedBuffers)
    {
        SampleCoding coding = CodingOf(type) ?? throw Damaged("its samples are complex, or of no known type");
        long rows = Math.DivRem(size, CheckChannels(_channels.Count) * coding.Bytes, out int rest);
        if (rest != 0 || coding != (_coding ??= coding))
        {
            throw Damaged("a buffer does not fit its channels");
        }

        _skippedFirst += _rows == 0 ? skippedBuffers * rows : 0;
        _skips.AddRange(_rows > 0 && skippedBuffers > 0 ? [(_rows, skippedBuffers * rows)] : []);
        _parts[^1].Runs.Add((offset, rows));
        _rows += rows;
    }

    private static SampleCoding? CodingOf(int type) => type switch
    {
        2 or 16 => new(NumberType.Int16, IsBigEndian: true),
        3 => new(NumberType.Int32, IsBigEndian: true),
        4 => new(NumberType.Single, IsBigEndian: true),
        5 => new(NumberType.Double, IsBigEndian: true),
        _ => null,
    };

    private double[] Numbers(Block block, Kind kind) =>
        _facts.TryGetValue((block, kind), out (int Type, byte[] Bytes) fact) && CodingOf(fact.Type) is { } coding
            ? [.. Enumerable.Range(0, fact.Bytes.Length / coding.Bytes)
                .Select(index => coding.Read(fact.Bytes.AsSpan(index * coding.Bytes)))]
            : [];

    private string[] Names(Block block, Kind kind) =>
        _facts.TryGetValue((block, kind), out (int, byte[] Bytes) fact) ? EdfHeader.Decode(fact.Bytes).Split(':') : [];

    /// <summary>Seconds and microseconds since 1970. MNE writes 0 and 2^31 - 1 for none.</summary>
    private DateTime? Date(Block block) =>
        Numbers(block, Kind.Date) is [> -2.2e9 and < 7e9 and var s, >= 0 and < 1e6 and var us]
            ? new DateTime(1970, 1, 1).AddSeconds(s).AddMicroseconds(us)
            : null;
}
