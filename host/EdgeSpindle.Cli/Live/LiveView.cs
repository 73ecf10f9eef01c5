using EdgeSpindle.Device;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace EdgeSpindle.Cli.Live;

internal static class LiveView
{
    /// <summary>Shows a night: as a live picture in a terminal that can redraw, and else as JSON lines.</summary>
    /// <param name="night">What to show.</param>
    /// <param name="title">What is being watched, such as the port.</param>
    /// <param name="stop">Ends the night when nobody reads the lines any more; null lets it go on.</param>
    public static ILiveView OnStandardOutput(LiveNight night, string title, Action? stop)
    {
        ILiveView view = !Console.IsOutputRedirected && AnsiConsole.Profile.Capabilities.Ansi
            ? new TerminalView(AnsiConsole.Console, title)
            : new JsonLinesView(OpenOutput(), night.Clock, warning => BoardPrinter.Warn([warning]), stop);
        night.SamplesAdded += view.OnSamples;
        night.AlertAdded += view.OnAlert;
        night.SpindleAdded += view.OnSpindle;
        night.EpochAdded += view.OnEpoch;
        night.ContactKnown += view.OnContact;
        night.GapAdded += view.OnGap;
        night.BatteryRead += view.OnBattery;
        night.StimulusAdded += view.OnStimulus;
        night.MarkerAdded += view.OnMarker;
        night.Warned += view.OnWarning;
        return view;
    }

    // The console's own stream hides a broken pipe. A file keeps that one, which shares its position with stderr.
    private static TextWriter OpenOutput() =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? new StreamWriter(pipe)
            : Console.Out;
}
