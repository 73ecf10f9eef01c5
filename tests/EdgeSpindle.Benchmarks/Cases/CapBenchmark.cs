using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class CapBenchmark : IBenchmark
{
    public string Name => "cap";

    public string Description => "The 55 CAP features of a synthetic 8-hour night at 512 Hz, and analyze --cap.";

    public void Run(Bench bench)
    {
        string night = new SyntheticCap(seed: 1, durationS: 8 * 3600) { RateHz = 512 }.Save(bench.Folder["cap"]);
        bench.Report("features, from the file, on one thread", () => Bench.Measure(() =>
        {
            using var signal = new CapSignal(EegSignal.Open(night));
            CapFeatures.Condition(CapFeatures.Measure(signal));
        }));
        bench.Report("analyze --cap", () => bench.MeasureTool("analyze", night, "--cap", "--out", bench.Folder["out"]));
    }
}
