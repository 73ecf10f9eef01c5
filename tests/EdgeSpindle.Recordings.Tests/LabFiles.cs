using System.IO.Compression;
using System.Text;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>
/// One synthetic recording in each binary format, built from the specifications with no code of the product: M2 and
/// C3 at 100 Hz, stage W at 0 s, and a spindle at 0.5 s.
/// </summary>
internal static class LabFiles
{
    public static double C3(int row) => Math.Round(80 * Math.Sin(row)) / 2;

    public static double M2(int row) => Math.Round(20 * Math.Cos(0.7 * row)) / 2;

    public static byte[] Gzip(byte[] bytes) => Pack(bytes, to => new GZipStream(to, CompressionLevel.Fastest));

    public static string BrainVisionHeader(string name, string format = "INT_16", string order = "MULTIPLEXED") => $"""
        Brain Vision Data Exchange Header File Version 1.0
        ; Synthetic
        [Common Infos]
        DataFile={name}.eeg
        MarkerFile={name}.vmrk
        DataFormat={(format == "ASCII" ? format : "BINARY")}
        DataOrientation={order}
        NumberOfChannels=2
        SamplingInterval=10000
        [Binary Infos]
        BinaryFormat={format}
        [Channel Infos]
        Ch1=M2,,0.0005,mV
        Ch2=C3,,0.5,µV

        """;

    public static string BrainVisionMarkers(string name) => $"""
        Brain Vision Data Exchange Marker File, Version 1.0
        [Common Infos]
        DataFile={name}.eeg
        [Marker Infos]
        Mk1=New Segment,,1,1,0,20240131235900000000
        Mk2=Comment,Sleep stage W,1,1,0
        Mk3=Comment,Spindle,51,100,0

        """;

    /// <summary>Writes the three files, and gives the header's path.</summary>
    public static string SaveBrainVision(string stem, int rows, string format = "INT_16", string order = "MULTIPLEXED")
    {
        int[] all = [.. Enumerable.Range(0, rows)];
        double[] values = order == "MULTIPLEXED" ? Frames(rows) : [.. all.Select(M2), .. all.Select(C3)];
        File.WriteAllBytes($"{stem}.eeg", [.. values.SelectMany((value, index) => format switch
        {
            "INT_16" => BitConverter.GetBytes((short)(2 * value)),
            "INT_32" => BitConverter.GetBytes((int)(2 * value)),
            "ASCII" => Encoding.ASCII.GetBytes($"{2 * value}{" \n"[index % 2]}"),
            _ => BitConverter.GetBytes((float)(2 * value)),
        })]);
        File.WriteAllText($"{stem}.vmrk", BrainVisionMarkers(Path.GetFileName(stem)));
        File.WriteAllText($"{stem}.vhdr", BrainVisionHeader(Path.GetFileName(stem), format, order));
        return $"{stem}.vhdr";
    }

    public static byte[] Floats(int rows) => [.. Frames(rows).SelectMany(value => BitConverter.GetBytes((float)value))];

    public static byte[] Eeglab(int rows, bool isCompressed = false, string? dataFile = null, int trials = 1)
    {
        static byte[] Element(int type, byte[] bytes) =>
            [.. Ints(type, bytes.Length), .. bytes, .. new byte[-bytes.Length & 7]];
        static byte[] Matrix(int kind, int height, int width, byte[] body, string name = "") => Element(14,
            [.. Element(6, Ints(kind, 0)), .. Element(5, Ints(height, width)), .. Element(1, Utf8(name)), .. body]);
        static byte[] Number(double value) => Matrix(6, 1, 1, Element(9, BitConverter.GetBytes(value)));
        static byte[] Text(string text) => Matrix(4, 1, text.Length, Element(4, Encoding.Unicode.GetBytes(text)));
        static byte[] Structs(string name, string[] fields, params byte[][] values) => Matrix(
            2, 1, values.Length / fields.Length,
            [.. Element(5, Ints(16)), .. Element(1, Utf8(string.Concat(fields.Select(f => f.PadRight(16, '\0'))))),
                .. values.SelectMany(value => value)],
            name);

        byte[] eeg = Structs("EEG", ["setname", "nbchan", "trials", "pnts", "srate", "data", "chanlocs", "event"],
            Text("synthetic"), Number(2), Number(trials), Number(rows), Number(100),
            dataFile is null ? Matrix(7, 2, rows, Element(7, Floats(rows))) : Text(dataFile),
            Structs("", ["labels"], Text("M2"), Text("C3")),
            Structs("", ["type", "latency", "duration"],
                Text("W"), Number(1), Number(0), Text("Spindle"), Number(51), Number(100)));
        byte[] packed = Pack(eeg, to => new ZLibStream(to, CompressionLevel.Fastest));
        return [.. Utf8("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8,
            .. isCompressed ? [.. Ints(15, packed.Length), .. packed] : eeg];
    }

    public static byte[] Fif(int rows)
    {
        static byte[] Big(params int[] values) => [.. values.SelectMany(value => Enumerable.Reverse(Ints(value)))];
        static byte[] Singles(params double[] values) =>
            Big([.. values.Select(x => BitConverter.SingleToInt32Bits((float)x))]);
        static byte[] Tag(int kind, int type, byte[] bytes) => [.. Big(kind, type, bytes.Length, 0), .. bytes];
        static byte[] Block(int kind, params byte[][] tags) =>
            [.. Tag(104, 3, Big(kind)), .. tags.SelectMany(tag => tag), .. Tag(105, 3, Big(kind))];
        static byte[] Channel(string name) => Tag(203, 30,
            [.. Big(1, 1, 2), .. Singles(1, 1e-6), .. new byte[52], .. Big(107, 0), .. Utf8(name.PadRight(16, '\0'))]);

        return [.. Tag(100, 31, new byte[20]), .. Block(100,
            Block(101, Tag(201, 4, Singles(100)), Channel("M2"), Channel("C3")),
            Block(3810, Tag(3568, 4, Singles(7, 7.5)), Tag(3569, 4, Singles(7, 8.5)), Tag(206, 10, Utf8("W:Spindle"))),
            Block(102,
                [Tag(208, 3, Big(700)), .. Frames(rows).Chunk(200).Select(part => Tag(300, 4, Singles(part)))]))];
    }

    /// <summary>The markers come from a computer whose clock is 1000 s ahead.</summary>
    public static byte[] Xdf(int rows, Func<int, double>? seconds = null, int spindleRow = 50)
    {
        seconds ??= row => row / 100.0;
        static byte[] Chunk(byte tag, int stream, byte[] bytes) =>
            [4, .. Ints(bytes.Length + 6), tag, 0, .. Ints(stream), .. bytes];
        static byte[] Header(int stream, string type, int channels, int rate, string format, string more) => Chunk(
            2, stream, Utf8($"<info><name>{type}</name><type>{type}</type><channel_count>{channels}</channel_count>"
            + $"<nominal_srate>{rate}</nominal_srate><channel_format>{format}</channel_format>{more}</info>"));
        static string Channel(string label) => $"<channel><label>{label}</label><unit>microvolts</unit></channel>";
        byte[] Marker(int row, string text) => Chunk(3, 2,
            [1, 1, 8, .. BitConverter.GetBytes(1050 + seconds(row)), 1, (byte)text.Length, .. Utf8(text)]);
        byte[] Sample(int row, int place) =>
        [
            .. place == 0 ? [8, .. BitConverter.GetBytes(50 + seconds(row))] : new byte[1],
            .. BitConverter.GetBytes((float)M2(row)), .. BitConverter.GetBytes((float)C3(row)),
        ];

        return [.. "XDF:"u8, .. Header(2, "Markers", 1, 0, "string", ""),
            .. Header(1, "EEG", 2, 100, "float32", $"<desc><channels>{Channel("M2")}{Channel("C3")}</channels></desc>"),
            .. Marker(0, "W"), .. Marker(spindleRow, "Spindle"),
            .. Enumerable.Range(0, rows).Chunk(10).SelectMany(
                part => Chunk(3, 1, [1, (byte)part.Length, .. part.SelectMany(Sample)])),
            .. Chunk(4, 2, [.. BitConverter.GetBytes(1050.0), .. BitConverter.GetBytes(-1000.0)])];
    }

    private static double[] Frames(int rows) => [.. Enumerable.Range(0, rows).SelectMany(n => new[] { M2(n), C3(n) })];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Pack(byte[] bytes, Func<Stream, Stream> packer)
    {
        using var packed = new MemoryStream();
        using (Stream stream = packer(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }
}
