using EdgeSpindle.Cli.Commands;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Reports;
using EdgeSpindle.Viewer.Live;

namespace EdgeSpindle.Cli.View;

/// <summary>Does for the page what `flash` and `monitor --reconnect` do. The port is free in between.</summary>
internal sealed class ViewedBoard(string name, Func<BoardClient> connect) : IViewedBoard
{
    public string Name => name;

    public string Flash(byte[] image)
    {
        using BoardClient board = connect();
        (string done, string? warning) = FlashCommand.Flash(board, image);
        return $"{done} {warning}".Trim();
    }

    public void Watch(string folder, LiveFeed feed, CancellationToken cancellation)
    {
        BoardClient? board = null;
        bool sensesContact = false;
        try
        {
            var source = new Reconnection(Connect);
            LiveRun.Run(source, folder, LiveRun.FreeRawPath(folder), Show, Console.Out, cancellation);

            IDisposable Show(LiveNight night)
            {
                feed.Follow(night, source.Setup, sensesContact);
                return new ProgressLine("Watching");
            }
        }
        finally
        {
            board?.Dispose();
        }

        ILiveSource Connect(int samples)
        {
            board?.Dispose();
            board = connect();
            sensesContact = board.ReadSettings()[Setting.LeadOff] != 0;

            // The watch starts a night, so it comes once the folder is known to be writable.
            OutputFolder.Make(folder);
            return new BoardWatch(board, samples);
        }
    }
}
