using System.Buffers.Binary;
using System.Text;

namespace EdgeSpindle.Recordings;

/// <summary>A MATLAB array: text, structs, or numbers, of which only the first is read.</summary>
internal sealed record MatArray(int[] Size)
{
    public string? Text { get; init; }

    public List<Dictionary<string, MatArray>> Structs { get; init; } = [];

    public double Number { get; init; } = double.NaN;

    /// <summary>Where all its numbers lie, column after column.</summary>
    public (Func<Stream> Open, long Offset, long Bytes, SampleCoding Coding)? Numbers { get; init; }
}

/// <summary>
/// Reads some variables and fields of a MATLAB file of version 5 to 7, and passes over the rest. An element is a type,
/// a size and that many bytes, padded to 8; an array is an element of elements, and may be compressed whole.
/// </summary>
internal sealed class MatFile(string path, Func<Stream> open, Stream stream, string[] wanted)
{
    private const int HeaderBytes = 128;
    private const int Matrix = 14, Compressed = 15;
    private const int StructClass = 2, CharClass = 4, FirstNumberClass = 6, LastNumberClass = 15;
    private const int MostTextBytes = 1 << 16;
    private const int Deepest = 3;

    private int _arrays;

    public static Dictionary<string, MatArray> Read(string path, params string[] wanted)
    {
        Stream OpenFile() => new BufferedStream(InputFile.Open(path));
        using Stream stream = OpenFile();
        var file = new MatFile(path, OpenFile, stream, wanted);
        if (file.Bytes(HeaderBytes) is not [.., (byte)'I', (byte)'M'])
        {
            throw Refusal.Of(path, "it is a MATLAB file from a big-endian computer, or damaged. Save it again.");
        }

        var variables = new Dictionary<string, MatArray>();
        for (long next = HeaderBytes, length = stream.Length; next + 8 <= length;)
        {
            stream.Position = next;
            (int type, long bytes, long end) = file.Tag();
            long start = stream.Position;
            next = type == Compressed ? start + bytes : end;
            Stream Unpack() => new UnpackedStream(path, InputFile.Open(path), start);
            using Stream? unpacked = type == Compressed ? Unpack() : null;
            MatFile part = unpacked is null ? file : new MatFile(path, Unpack, unpacked, wanted);
            if (start + bytes > length)
            {
                throw file.Damaged();
            }

            if ((unpacked is null ? type : part.Tag().Type) == Matrix && part.Array(0) is (string name, { } array))
            {
                variables[name] = array;
            }
        }

        return variables;
    }

    /// <summary>Reads an array from after its tag. Null for a variable that is not wanted.</summary>
    private (string Name, MatArray? Array) Array(int depth)
    {
        Limits.CheckRows(path, ++_arrays / 4);
        int kind = Element() is [byte flags, ..] ? flags : 0;
        int[] size = [.. Element().Chunk(4).Where(part => part.Length == 4)
            .Select(part => BinaryPrimitives.ReadInt32LittleEndian(part))];
        string name = Encoding.Latin1.GetString(Element());
        return (name, depth == 0 && !wanted.Contains(name) ? null : kind switch
        {
            StructClass when depth < Deepest => Structs(size, depth),
            CharClass => Text(size),
            >= FirstNumberClass and <= LastNumberClass => Numbers(size),
            _ => new MatArray(size),
        });
    }

    private MatArray Structs(int[] size, int depth)
    {
        int width = Element() is { Length: 4 } number ? BinaryPrimitives.ReadInt32LittleEndian(number) : 0;
        string[] fields = [.. Element().Chunk(Math.Max(1, width))
            .Select(name => Encoding.Latin1.GetString(name).Split('\0')[0])];
        double count = size.Aggregate(1.0, (product, length) => product * length);
        Limits.CheckRows(path, (int)Math.Clamp(count, 0, int.MaxValue));
        var array = new MatArray(size);
        while (array.Structs.Count < count && fields.Length > 0)
        {
            array.Structs.Add([]);
            foreach (string field in fields)
            {
                (int type, long bytes, long end) = Tag();
                if (type != Matrix)
                {
                    throw Damaged();
                }

                if (bytes > 0 && wanted.Contains(field))
                {
                    array.Structs[^1][field] = Array(depth + 1).Array!;
                }

                stream.Position = end;
            }
        }

        return array;
    }

    private MatArray Text(int[] size)
    {
        (int type, long bytes, _) = Tag();
        Encoding encoding =
            type switch { 4 or 17 => Encoding.Unicode, 18 => Encoding.UTF32, _ => WindowsFallback.Utf8 };
        return new MatArray(size) { Text = encoding.GetString(Bytes(Math.Min(bytes, MostTextBytes))) };
    }

    /// <summary>MATLAB stores numbers in the smallest type that holds them, whatever their class.</summary>
    private MatArray Numbers(int[] size)
    {
        (int type, long bytes, _) = Tag();
        var coding = new SampleCoding(type switch
        {
            >= 1 and <= 6 => NumberType.Int8 + type - 1,
            7 => NumberType.Single,
            9 => NumberType.Double,
            12 or 13 => NumberType.Int64,
            _ => throw Damaged(),
        });
        return new MatArray(size)
        {
            Numbers = (open, stream.Position, bytes, coding),
            Number = bytes < coding.Bytes ? double.NaN : coding.Read(Bytes(coding.Bytes)),
        };
    }

    /// <summary>An element of up to 4 bytes packs its type and size into the first 4.</summary>
    private (int Type, long Bytes, long End) Tag()
    {
        uint first = BinaryPrimitives.ReadUInt32LittleEndian(Bytes(4));
        long bytes = first >> 16 > 0 ? first >> 16 : BinaryPrimitives.ReadUInt32LittleEndian(Bytes(4));
        return ((ushort)first, bytes, stream.Position + (first >> 16 > 0 ? 4 : (bytes + 7) / 8 * 8));
    }

    private byte[] Element()
    {
        (_, long count, long end) = Tag();
        byte[] bytes = count <= MostTextBytes ? Bytes(count) : throw Damaged();
        stream.Position = end;
        return bytes;
    }

    private byte[] Bytes(long count)
    {
        byte[] bytes = new byte[count];
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == count ? bytes : throw Damaged();
    }

    private InvalidDataException Damaged() =>
        Refusal.Of(path, "the MATLAB file is damaged or cut short (truncated). Copy or save it again.");
}
