// Times the way from a file to ADS1299 codes. A FILE that does not exist is first written, as synthetic noise.
// dotnet run --file benchmark.cs -- FILE.edf|FILE.txt [HOURS RATE_HZ CHANNELS]
#:project ../../host/EdgeSpindle.Recordings
#:property PublishAot=false

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using EdgeSpindle.Recordings;

if (!File.Exists(args[0]))
{
    int[] shape = [.. args[1..].Select(text => int.Parse(text, CultureInfo.InvariantCulture))];
    (int seconds, int rateHz, int channels) = (3600 * shape[0], shape[1], shape[2]);
    var random = new Random(1);
    short[] second = [.. Enumerable.Range(0, rateHz * channels).Select(_ => (short)random.Next(-400, 400))];
    string Each(int width, object value) => string.Concat(Enumerable.Repeat($"{value}".PadRight(width), channels));
    bool isText = args[0].EndsWith(".txt", StringComparison.Ordinal);
    string header = isText
        ? $"# rate: {rateHz}\n"
        : $"{0,-168}31.01.2422.00.00{256 * (channels + 1),-52}{seconds,-8}{1,-8}{channels,-4}"
            + Each(16, "EEG") + Each(80, "") + Each(8, "uV") + Each(8, -3000) + Each(8, 3000) + Each(8, -30000)
            + Each(8, 30000) + Each(80, "") + Each(8, rateHz) + Each(32, "");
    byte[] record = isText
        ? Encoding.ASCII.GetBytes(string.Concat(
            second.Chunk(channels).Select(row => string.Join(',', row.Select(value => $"{value / 10.0:F4}")) + "\n")))
        : MemoryMarshal.AsBytes(second.AsSpan()).ToArray();
    using FileStream file = File.Create(args[0]);
    file.Write(Encoding.ASCII.GetBytes(header));
    for (int written = 0; written < seconds; written++)
    {
        file.Write(record);
    }
}

TimeSpan before = Environment.CpuUsage.TotalTime;
long codes = EegSignal.Open(args[0]).ReadCodes().Sum(block => (long)block.Samples.Length);
Console.WriteLine($"{new FileInfo(args[0]).Length / 1e6:F0} MB, {codes} codes: "
    + $"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:F2} s of CPU, "
    + $"peak {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
