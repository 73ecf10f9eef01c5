using System.Runtime.InteropServices;
using System.Text;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class ReadBenchmark : IBenchmark
{
    private static readonly (string Format, int Hours, int RateHz, int Channels)[] Shapes =
    [
        ("edf", 8, 250, 1), ("edf", 8, 100, 1), ("edf", 8, 256, 1), ("edf", 80, 250, 1), ("edf", 9, 512, 64),
        ("txt", 8, 250, 1),
    ];

    public string Name => "read";

    public string Description => "from opening a file of synthetic noise to its last ADS1299 code";

    public void Run(Bench bench)
    {
        foreach ((string format, int hours, int rateHz, int channels) in Shapes)
        {
            string path = bench.Folder[$"noise.{format}"];
            WriteNoise(path, 3600 * hours, rateHz, channels);
            bench.Report(
                $"{format}, {hours} h, {rateHz} Hz, {channels} ch, {new FileInfo(path).Length / 1e6:F0} MB",
                () => Bench.Measure(() => _ = EegSignal.Open(path).ReadCodes().Sum(block => block.Samples.Length)));
            File.Delete(path);
        }
    }

    private static void WriteNoise(string path, int seconds, int rateHz, int channels)
    {
        var random = new Random(1);
        short[] second = [.. Enumerable.Range(0, rateHz * channels).Select(_ => (short)random.Next(-400, 400))];
        bool isText = path.EndsWith(".txt", StringComparison.Ordinal);
        string header = isText
            ? $"# rate: {rateHz}\n"
            : $"{0,-168}31.01.2422.00.00{256 * (channels + 1),-52}{seconds,-8}{1,-8}{channels,-4}"
                + Each(16, "EEG") + Each(80, "") + Each(8, "uV") + Each(8, -3000) + Each(8, 3000) + Each(8, -30000)
                + Each(8, 30000) + Each(80, "") + Each(8, rateHz) + Each(32, "");
        byte[] record = isText
            ? Encoding.ASCII.GetBytes(string.Concat(second.Chunk(channels).Select(
                row => string.Join(',', row.Select(value => $"{value / 10.0:F4}")) + "\n")))
            : MemoryMarshal.AsBytes(second.AsSpan()).ToArray();
        using FileStream file = File.Create(path);
        file.Write(Encoding.ASCII.GetBytes(header));
        for (int written = 0; written < seconds; written++)
        {
            file.Write(record);
        }

        string Each(int width, object value) => string.Concat(Enumerable.Repeat($"{value}".PadRight(width), channels));
    }
}
