using Spectre.Console;

namespace EdgeSpindle.Cli.Live;

internal static class LiveView
{
    /// <summary>A live picture if standard output is a terminal that can redraw, and JSON lines if not.</summary>
    /// <param name="title">What is being watched, such as the port.</param>
    public static ILiveView OnStandardOutput(string title) =>
        !Console.IsOutputRedirected && AnsiConsole.Profile.Capabilities.Ansi
            ? new TerminalView(AnsiConsole.Console, title)
            : new JsonLinesView(Console.Out);
}
