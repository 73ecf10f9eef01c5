using System.Buffers.Binary;
using System.IO.Compression;
using EdgeSpindle.Core;

namespace EdgeSpindle.Reports.Page.Drawing;

/// <summary>A grid of values as a PNG with a palette, from dark blue for 0 to pale yellow for 1.</summary>
public static class HeatMap
{
    // Few shades compress well, and the eye tells no more apart. One more entry, transparent, stands for NaN.
    private const int Shades = 64;

    // Lightness rises all the way, so the order survives colour blindness and a grey printer.
    private static readonly int[][] Stops =
        [[12, 14, 48], [44, 52, 130], [36, 122, 160], [72, 186, 150], [232, 214, 96], [255, 250, 222]];

    /// <param name="width">Columns.</param>
    /// <param name="height">Rows.</param>
    /// <param name="value">By column and row, counted from the bottom left.</param>
    public static byte[] Png(int width, int height, Func<int, int, double> value)
    {
        using var png = new MemoryStream();
        png.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        Chunk(png, "IHDR"u8, [.. BigEndian(width), .. BigEndian(height), 8, 3, 0, 0, 0]);
        Chunk(png, "PLTE"u8, [.. Enumerable.Range(0, Shades).SelectMany(Colour), 0, 0, 0]);
        Chunk(png, "tRNS"u8, [.. Enumerable.Repeat(byte.MaxValue, Shades), 0]);
        Chunk(png, "IDAT"u8, Pixels(width, height, value));
        Chunk(png, "IEND"u8, []);
        return png.ToArray();
    }

    private static IEnumerable<byte> Colour(int shade)
    {
        double place = shade * (Stops.Length - 1.0) / Shades;
        int stop = (int)place;
        return Stops[stop].Zip(Stops[stop + 1], (from, to) => (byte)double.Lerp(from, to, place - stop));
    }

    private static byte[] Pixels(int width, int height, Func<int, int, double> value)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            // The first byte of a line names its filter: none.
            byte[] line = new byte[1 + width];
            for (int row = height - 1; row >= 0; row--)
            {
                for (int column = 0; column < width; column++)
                {
                    double level = value(column, row);
                    line[1 + column] = (byte)(double.IsNaN(level) ? Shades : Math.Clamp(level * Shades, 0, Shades - 1));
                }

                zlib.Write(line);
            }
        }

        return packed.ToArray();
    }

    private static void Chunk(Stream png, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] body = [.. type, .. data];
        png.Write([.. BigEndian(data.Length), .. body, .. BigEndian(Crc32.Append(0, body, 0, body.Length))]);
    }

    private static byte[] BigEndian(int number)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, number);
        return bytes;
    }
}
