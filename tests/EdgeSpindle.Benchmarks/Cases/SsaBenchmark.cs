namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class SsaBenchmark : IBenchmark
{
    public string Name => "ssa";

    public string Description => "SSA over 8 synthetic hours; matching-pursuit maps of 10 s of real EEG";

    public void Run(Bench bench)
    {
        string night = bench.Night(8);
        bench.Report("analyze --ssa, 8 h", () => bench.MeasureTool(
            "analyze", night, "--ssa", "--no-report", "--out", bench.Folder["results"]));
        bench.Report("components: SSA and two maps of 50 atoms", () => bench.MeasureTool(
            "components", Repository.Data("dreams/excerpt2.txt"), "--rate", "200", "--start", "350",
            "--out", bench.Folder["stretch"]));
    }
}
