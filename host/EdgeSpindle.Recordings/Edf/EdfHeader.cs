using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>One signal of an EDF or BDF file. A stored value times Gain plus Offset is in its unit.</summary>
internal sealed record EdfSignal(string Label, string Unit, int PerRecord, long ByteOffset, double Gain, double Offset)
{
    public bool IsAnnotations { get; } = Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";

    public bool IsCalibrated => Math.Abs(Gain) is > 0 and < 1e30 && Math.Abs(Offset) < 1e30;
}

/// <summary>
/// The header of EDF, EDF+, BDF or BDF+: 256 bytes, then 256 per signal, all of it text in fixed fields.
/// </summary>
internal sealed partial class EdfHeader
{
    public const int PartBytes = 256;
    public const int RecordCountOffset = 236;

    private EdfHeader(string path, Stream stream)
    {
        Path = path;
        byte[] main = ReadPart(stream, PartBytes);
        SampleBytes = main[0] == 0xFF ? 3 : 2;
        string variant = Field(main, 192, 44).ToUpperInvariant();
        variant = variant is ['E' or 'B', 'D', 'F', '+', 'C' or 'D', ..] ? variant[3..5] : "";
        Format = (SampleBytes == 3 ? "BDF" : "EDF") + variant;
        IsDiscontinuous = variant == "+D";
        IsOwn = Field(main, 88, 80).EndsWith(EdfLayout.Equipment, StringComparison.Ordinal);
        Start = ReadStart(main);
        RecordSeconds = Number(Field(main, 244, 8));

        double count = Number(Field(main, 252, 4));
        if (!(count is >= 1 and <= Limits.MaxChannels && double.IsInteger(count)))
        {
            throw Damaged($"it gives {Refusal.Quote(Field(main, 252, 4))} signals, not 1 to {Limits.MaxChannels}");
        }

        byte[] fields = ReadPart(stream, (int)count * PartBytes);
        DataOffset = PartBytes + fields.Length;
        if (Number(Field(main, 184, 8)) is var stated and > 0 && stated != DataOffset)
        {
            throw Damaged($"its size of {stated} bytes does not fit its {count} signals");
        }

        for (int index = 0; index < count; index++)
        {
            Signals.Add(ReadSignal(fields, (int)count, index));
            RecordBytes += (long)Signals[^1].PerRecord * SampleBytes;
        }

        Records = CountRecords(stream.Length - DataOffset, Number(Field(main, RecordCountOffset, 8)));
    }

    public string Path { get; }

    public string Format { get; }

    public bool IsDiscontinuous { get; }

    /// <summary>Whether this library wrote the file.</summary>
    public bool IsOwn { get; }

    public int SampleBytes { get; }

    /// <summary>To the second; the first record's time stamp adds the fraction.</summary>
    public DateTime? Start { get; }

    /// <summary>May be 0 or NaN in a file that holds only annotations.</summary>
    public double RecordSeconds { get; }

    /// <summary>The whole records that the file holds, whatever its header says.</summary>
    public long Records { get; }

    public long RecordBytes { get; }

    public int DataOffset { get; }

    public List<EdfSignal> Signals { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>A column of numbers may also start with "0" and spaces, but soon breaks its line.</summary>
    public static bool Matches(ReadOnlySpan<byte> start) => start.StartsWith((ReadOnlySpan<byte>)[0xFF, .. "BIOSEMI"u8])
        || (start.StartsWith("0       "u8) && (!start.ContainsAny("\r\n"u8)
            || (start.Length == PartBytes && start[170] == '.' && start[173] == '.')));

    public static EdfHeader Read(string path)
    {
        using Stream stream = InputFile.Open(path);
        return new EdfHeader(path, stream);
    }

    /// <summary>The standard asks for ASCII; real files also hold UTF-8 and Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Refusal.Printable((System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes)
            .Replace("\u0083Ê", "µ", StringComparison.Ordinal));

    /// <summary>Fills <paramref name="bytes"/> from an offset within a record.</summary>
    public void ReadData(Stream stream, long record, long offset, Span<byte> bytes)
    {
        stream.Position = DataOffset + (record * RecordBytes) + offset;
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw new IOException($"{Path} became shorter while it was read. Try again once it is complete.");
        }
    }

    public InvalidDataException Damaged(string problem) =>
        Refusal.Of(Path, $"the {Format} header is damaged: {problem}. Export the file again.");

    private static string Field(byte[] bytes, int offset, int length) => Decode(bytes.AsSpan(offset, length));

    private static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    private byte[] ReadPart(Stream stream, int length)
    {
        byte[] bytes = new byte[length];
        return stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length
            ? bytes
            : throw Refusal.Of(Path, "the file is truncated inside its header. Copy or export it again.");
    }

    private EdfSignal ReadSignal(byte[] fields, int count, int index)
    {
        // Each field is stored for all signals before the next field begins.
        string Text(int offset, int length) => Field(fields, (offset * count) + (index * length), length);

        double perRecord = Number(Text(216, 8));
        if (!(perRecord is >= 0 and < 1e8 && double.IsInteger(perRecord)))
        {
            throw Damaged($"signal {index + 1} has {Refusal.Quote(Text(216, 8))} samples per record");
        }

        double physicalMin = Number(Text(104, 8)), digitalMin = Number(Text(120, 8));
        double gain = (Number(Text(112, 8)) - physicalMin) / (Number(Text(128, 8)) - digitalMin);
        return new EdfSignal(
            Text(0, 16), Text(96, 8), (int)perRecord, RecordBytes, gain, physicalMin - (gain * digitalMin));
    }

    private long CountRecords(long dataBytes, double stated)
    {
        long held = RecordBytes > 0 ? dataBytes / RecordBytes : throw Damaged("its records are empty");
        if (held == 0)
        {
            throw Refusal.Of(Path, "the file is truncated before the end of its first data record. "
                + "Copy or export it again.");
        }

        if (held < stated)
        {
            Notices.Add(Notice.Warning(Path, $"the file is cut short (truncated): it holds {held} of the {stated} "
                + "records that its header promises. Reading what is there."));
        }
        else if (held > stated && stated >= 0)
        {
            Notices.Add(Notice.Warning(Path, $"the header promises {stated} records but the file holds {held}, "
                + "as when a recorder is not stopped properly. Reading all of them."));
        }
        else if (held != stated && dataBytes % RecordBytes != 0)
        {
            Notices.Add(Notice.Warning(Path, $"the file is cut short (truncated) inside record {held + 1}. "
                + "Reading the records before it."));
        }

        return held;
    }

    private DateTime? ReadStart(byte[] main)
    {
        string date = Field(main, 168, 8), time = Field(main, 176, 8);
        if (Triple(time) is not (var hour and < 24, var minute and < 60, var second and < 60))
        {
            Notices.Add(Notice.Warning(Path, $"the start time {Refusal.Quote(time)} is not valid, and is left out."));
            return null;
        }

        DateTime start = Recording.UnknownDate;
        if (Triple(date) is (var day and >= 1, var month and >= 1 and <= 12, var year)
            && day <= DateTime.DaysInMonth(2000 + year, month))
        {
            start = new DateTime(year + (year >= 85 ? 1900 : 2000), month, day);
        }
        else
        {
            Notices.Add(Notice.Warning(Path, $"the start date {Refusal.Quote(date)} is not valid, and is left out."));
        }

        start += new TimeSpan(hour, minute, second);
        return start == Recording.UnknownDate ? null : start;
    }

    private static (int, int, int)? Triple(string text)
    {
        Match match = ThreeNumbers().Match(text);
        int Part(int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        return match.Success ? (Part(1), Part(2), Part(3)) : null;
    }

    [GeneratedRegex("^([0-9]{1,2})[^0-9]+([0-9]{1,2})[^0-9]+([0-9]{1,2})$")]
    private static partial Regex ThreeNumbers();
}
