using System.Text.RegularExpressions;

namespace EdgeSpindle.Benchmarks.Cases;

internal sealed partial class TrendsBenchmark : IBenchmark
{
    public string Name => "trends";

    public string Description => "A year of result folders: one synthetic night of 8 hours, under 365 dates";

    public void Run(Bench bench)
    {
        string one = bench.Folder["one"];
        bench.MeasureTool("analyze", bench.Night(8), "--no-report", "--out", one);
        string summary = File.ReadAllText(Path.Combine(one, "summary.json"));
        for (int day = 0; day < 365; day++)
        {
            string folder = Directory.CreateDirectory(bench.Folder[$"year/night-{day:000}"]).FullName;
            foreach (string table in Directory.GetFiles(one, "*.csv"))
            {
                File.Copy(table, Path.Combine(folder, Path.GetFileName(table)));
            }

            File.WriteAllText(
                Path.Combine(folder, "summary.json"),
                Start().Replace(summary, $"\"start_time\": \"{new DateTime(2026, 1, 1, 23, 0, 0).AddDays(day):s}\""));
        }

        bench.Report("trends, 365 nights", () => bench.MeasureTool(
            "trends", bench.Folder["year"], "--out", bench.Folder["out"]));
    }

    [GeneratedRegex("\"start_time\": [^,]*")]
    private static partial Regex Start();
}
