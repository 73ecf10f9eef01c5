using System.Diagnostics;
using System.Globalization;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Benchmarks;

/// <summary>What the cases share: the options, a scratch folder, synthetic nights, and the ways to measure.</summary>
/// <param name="runs">How often a measurement is repeated for its median.</param>
/// <param name="tool">An installed edgespindle, or null for the one built with this program.</param>
/// <param name="python">A Python that has YASA, if the user named one.</param>
internal sealed class Bench(int runs, string? tool, string? python) : IDisposable
{
    private const string GnuTime = "/usr/bin/time";

    public int Runs => runs;

    public string? Python => python;

    public TempFolder Folder { get; } = new();

    /// <summary>Measures one call in this process. The peak is that of the process so far.</summary>
    public static Cost Measure(Action work)
    {
        TimeSpan cpuBefore = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        work();
        using var process = Process.GetCurrentProcess();
        return new Cost(
            clock.Elapsed.TotalSeconds,
            (Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds,
            process.PeakWorkingSet64 / 1e6);
    }

    public static void Print(string label, object figures) => Console.WriteLine($"  {label,-52}{figures}");

    /// <summary>Measures one run of a program as a whole process, start-up included.</summary>
    public (Cost Cost, string Output) Measure(string program, params IEnumerable<string> arguments)
    {
        if (!File.Exists(GnuTime))
        {
            throw new IOException($"{GnuTime} is missing. On Debian, install the package 'time'.");
        }

        var start = new ProcessStartInfo(GnuTime, ["-f", "%e %U %S %M", "-o", Folder["time"], program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new IOException($"{program} ended with status {process.ExitCode}: {error.Result}");
        }

        double[] figures = Array.ConvertAll(
            File.ReadAllText(Folder["time"]).Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        return (new Cost(figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6), output);
    }

    /// <summary>Measures one run of edgespindle as a whole process.</summary>
    public Cost MeasureTool(params IEnumerable<string> arguments) =>
        Measure(tool ?? "dotnet", ToolArguments(arguments)).Cost;

    public ChildProcess StartTool(params IEnumerable<string> arguments) =>
        new(tool ?? "dotnet", ToolArguments(arguments));

    /// <summary>Repeats a measurement, and prints and returns the medians.</summary>
    public Cost Report(string label, Func<Cost> measure)
    {
        var median = Cost.Median([.. Enumerable.Range(0, runs).Select(_ => measure())]);
        Print(label, median);
        return median;
    }

    /// <summary>The path of a synthetic night, as one-channel BDF+ at 250 Hz. It is written on first use.</summary>
    public string Night(int hours)
    {
        string path = Folder[$"night-{hours}h.bdf"];
        if (!File.Exists(path))
        {
            new SyntheticNight(TimeSpan.FromHours(hours)).Save(path);
        }

        return path;
    }

    public void Dispose() => Folder.Dispose();

    private IEnumerable<string> ToolArguments(IEnumerable<string> arguments) =>
        tool is null ? arguments.Prepend(Path.Combine(AppContext.BaseDirectory, "edgespindle.dll")) : arguments;
}
