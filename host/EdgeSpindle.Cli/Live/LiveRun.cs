using System.Runtime.ExceptionServices;
using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Cli.Live;

/// <summary>Runs a live source to its end and writes its results, also when it ends in an error.</summary>
internal static class LiveRun
{
    /// <param name="source">What detects.</param>
    /// <param name="folder">For the results; null for none.</param>
    /// <param name="rawPath">For the raw channels; null for none.</param>
    /// <param name="show">Connects a display to the night; it is disposed before anything else is printed.</param>
    /// <param name="output">Gets the summary.</param>
    /// <param name="cancellation">Ends the night.</param>
    /// <param name="keepsEarlier">Whether results that the folder holds are moved aside, or replaced.</param>
    public static void Run(
        ILiveSource source,
        string? folder,
        string? rawPath,
        Func<LiveNight, IDisposable> show,
        TextWriter output,
        CancellationToken cancellation,
        bool keepsEarlier = true)
    {
        using ResultRoom? room = folder is null ? null : new ResultRoom(folder);
        ExceptionDispatchInfo? failure = null;
        IDisposable? display = null;
        var live = new LiveNight(source.Setup, rawPath);
        try
        {
            using (display = show(live))
            using (live)
            {
                source.Run(live, cancellation);
            }
        }
        catch (Exception exception) when (CommandRunner.UserFault(exception) is not null)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }

        BoardNight night = live.ToNight();
        NightSummary summary = Summarize(
            night, live.IsRawWhole && failure is null ? AlignedSignal(source.Setup, night, rawPath!) : null);
        BoardPrinter.Warn(summary.Warnings.Where(warning => (display as ILiveView)?.HasPrinted(warning) != true));
        if (room is null)
        {
            output.WriteLine($"{night.Result.Epochs.Count} epochs, {night.Result.Spindles.Count} spindles and "
                + $"{night.Result.AlertTimesS.Count} alerts. With --out they are kept, "
                + "with a report and the raw signal.");
        }
        else
        {
            string written = room.Write(summary, keepsEarlier);
            output.WriteLine(new ShortSummary(MethodCatalog.Results).Format(summary));
            output.WriteLine($"Report     {Path.Combine(written, ResultFiles.Report)}");
        }

        failure?.Throw();
    }

    public static string FreeRawPath(string folder) => Enumerable.Range(1, int.MaxValue - 1)
        .Select(number => Path.Combine(folder, number == 1 ? "raw.bdf" : $"raw-{number}.bdf"))
        .First(path => !Path.Exists(path));

    private static NightSummary Summarize(BoardNight night, EegSignal? signal)
    {
        using var progress = new ProgressLine("Writing the report");
        return new NightSummary(
            night.Result, new NightContext { Signal = signal, Warnings = night.Warnings }, progress);
    }

    /// <summary>The detector's channel in the raw file, on the time axis of the results.</summary>
    private static EegSignal? AlignedSignal(LiveSetup setup, BoardNight night, string rawPath)
    {
        if (night.Result.Epochs.Count == 0)
        {
            return null;
        }

        string channel = $"{setup.Channel + 1}" + (setup.MinusChannel is int minus ? $"-{minus + 1}" : "");
        return EegSignal.Open(rawPath, new RecordingOptions { Channel = channel })
            .Retime(setup.FirstSample, night.RateHz);
    }
}
