using System.Globalization;

namespace EdgeSpindle.Benchmarks.Cases;

/// <summary>edgespindle is timed as a whole process; YASA's two calls without its start-up and reading.</summary>
internal sealed class AnalyzeBenchmark : IBenchmark
{
    private const string TimeYasa = """
        import sys, time, mne, yasa
        raw = mne.io.read_raw_bdf(sys.argv[1], preload=True, verbose="ERROR")
        uv = raw.get_data()[0] * 1e6
        wall, cpu = time.perf_counter(), time.process_time()
        yasa.spindles_detect(uv, raw.info["sfreq"])
        yasa.SleepStaging(raw, eeg_name=raw.ch_names[0]).predict()
        print(time.perf_counter() - wall, time.process_time() - cpu)
        """;

    public string Name => "analyze";

    public string Description => "analyze on synthetic nights of 8 and 80 hours; with --python, beside YASA";

    public void Run(Bench bench)
    {
        (Cost bare, Cost withReport) = Analyze(bench, hours: 8);
        if (bench.Python is not null)
        {
            Cost yasa = bench.Report("8 h, YASA's spindle detection and staging", () => Yasa(bench, bench.Python));
            Bench.Print("times as fast as YASA, --no-report", yasa.Over(bare));
        }

        (Cost longBare, Cost longWithReport) = Analyze(bench, hours: 80);
        Bench.Print("ten times the length, --no-report", longBare.Over(bare));
        Bench.Print("ten times the length, with the report", longWithReport.Over(withReport));
    }

    private static (Cost Bare, Cost WithReport) Analyze(Bench bench, int hours)
    {
        string[] command = ["analyze", bench.Night(hours), "--out", bench.Folder["results"]];
        return (
            bench.Report($"{hours} h, --no-report", () => bench.MeasureTool([.. command, "--no-report"])),
            bench.Report($"{hours} h, with the report", () => bench.MeasureTool(command)));
    }

    private static Cost Yasa(Bench bench, string python)
    {
        (Cost process, string output) = bench.Measure(python, "-c", TimeYasa, bench.Night(8));
        double[] seconds = Array.ConvertAll(
            output.Trim().Split('\n')[^1].Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        return process with { WallS = seconds[0], CpuS = seconds[1] };
    }
}
