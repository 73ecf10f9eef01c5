using EdgeSpindle.Cli.Commands;
using EdgeSpindle.Cli.Live;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Reports;
using EdgeSpindle.Viewer.Live;

namespace EdgeSpindle.Cli.View;

/// <summary>Does for the page what `flash` and `monitor` do. The port is free in between.</summary>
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
        using BoardClient board = connect();
        bool sensesContact = board.ReadSettings()[Setting.LeadOff] != 0;
        OutputFolder.Make(folder);
        var watch = new BoardWatch(board);
        LiveRun.Run(watch, folder, LiveRun.FreeRawPath(folder), Show, Console.Out, cancellation);

        IDisposable Show(LiveNight night)
        {
            feed.Follow(night, watch.Setup, sensesContact);
            return new ProgressLine("Watching");
        }
    }
}
