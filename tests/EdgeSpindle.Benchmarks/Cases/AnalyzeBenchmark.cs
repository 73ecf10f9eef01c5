namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class AnalyzeBenchmark : IBenchmark
{
    public string Name => "analyze";

    public string Description => "analyze on synthetic nights of 8 and 80 hours, with and without the report";

    public void Run(Bench bench)
    {
        foreach (int hours in (int[])[8, 80])
        {
            string[] command = ["analyze", bench.Night(hours), "--out", bench.Folder["results"]];
            bench.Report($"{hours} h, --no-report", () => bench.MeasureTool([.. command, "--no-report"]));
            bench.Report($"{hours} h, with the report", () => bench.MeasureTool(command));
        }
    }
}
