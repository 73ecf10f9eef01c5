using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using EdgeSpindle.Viewer;
using EdgeSpindle.Viewer.Live;
using EdgeSpindle.Viewer.Review;

namespace EdgeSpindle.Cli.View;

/// <summary>Serves the page until Ctrl-C.</summary>
internal static class PageRun
{
    public static Option<bool> NoOpenOption() =>
        new("--no-open") { Description = "Only print the page's address, and start no browser." };

    public static void Serve(
        NightLibrary nights, IViewedBoard? board, bool watches, bool opens, CancellationToken cancellation)
    {
        using var page = new LocalPage(nights, board, exception => CommandRunner.UserFault(exception)?.Message);
        Console.WriteLine(page.Address);
        Console.Error.WriteLine("The page is at that address, for this computer only. Ctrl-C stops it.");
        if (watches)
        {
            page.Watch();
        }

        if (opens)
        {
            Open(page.Address);
        }

        cancellation.WaitHandle.WaitOne();
    }

    private static void Open(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine("note: no browser could be started. Open the address in one.");
        }
    }
}
