using System.Globalization;
using System.Text;

namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class MethodMemoryBenchmark : IBenchmark
{
    private const int Times = 10;

    public string Name => "method-memory";

    public string Description => "analyze --cap and --ssa on a real night, and on that night ten times over";

    public void Run(Bench bench)
    {
        string night = Repository.Data("ucddb/ucddb018.edf"), repeated = bench.Folder["repeated.edf"];
        Repeat(night, repeated);
        string[][] cases = [["--cap", "--no-report"], ["--cap"], ["--ssa", "--no-report"], ["--ssa"]];
        foreach (string[] flags in cases)
        {
            string label = string.Join(' ', flags);
            Cost once = bench.Report($"{label}, one night", () => Analyze(night));
            Cost often = bench.Report($"{label}, ten nights", () => Analyze(repeated));
            Bench.Print($"{label}, ten times the length", $"{often.PeakMb / once.PeakMb,7:F2} x memory");

            Cost Analyze(string path) => bench.MeasureTool(["analyze", path, .. flags, "--out", bench.Folder["out"]]);
        }
    }

    /// <summary>Of a plain EDF file, whose records carry no times.</summary>
    private static void Repeat(string edf, string path)
    {
        byte[] bytes = File.ReadAllBytes(edf);
        Span<byte> records = bytes.AsSpan(236, 8);
        int headerBytes = int.Parse(bytes.AsSpan(184, 8), CultureInfo.InvariantCulture);
        Encoding.ASCII.GetBytes($"{Times * int.Parse(records, CultureInfo.InvariantCulture),-8}", records);
        using FileStream file = File.Create(path);
        file.Write(bytes.AsSpan(..headerBytes));
        for (int copy = 0; copy < Times; copy++)
        {
            file.Write(bytes.AsSpan(headerBytes..));
        }
    }
}
