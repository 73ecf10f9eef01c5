using System.Runtime.CompilerServices;
using EdgeSpindle.Viewer.Live;
using EdgeSpindle.Viewer.Review;
using EdgeSpindle.Viewer.Server;

namespace EdgeSpindle.Viewer;

/// <summary>Serves the page until it is disposed, which also finishes a night that is being watched.</summary>
public sealed class LocalPage : IDisposable
{
    private readonly LiveBoard? _live;
    private readonly IDisposable _server;

    /// <param name="nights">What to show. Live nights and personal models go to its output folder.</param>
    /// <param name="board">Null for none.</param>
    /// <param name="explain">The message of an exception that is the user's to fix; null for a bug.</param>
    public LocalPage(NightLibrary nights, IViewedBoard? board, Func<Exception, string?> explain)
    {
        AspNetRuntime.Load();
        _live = board is null ? null : new LiveBoard(board, nights, explain);
        var routes = new Routes(nights, new PersonalModels(nights), _live);
        (_server, Address) = Start(request =>
        {
            try
            {
                return routes.Answer(request);
            }
            catch (Exception exception)
            {
                return explain(exception) is { } message
                    ? Reply.Refusal(400, message)
                    : Reply.Refusal(500, $"This is a bug in EdgeSpindle. {exception}");
            }
        });
    }

    /// <summary>With the token that every request needs.</summary>
    public string Address { get; }

    /// <summary>Starts to watch the board, as the button on the page does.</summary>
    public void Watch() => _live?.Start();

    public void Dispose()
    {
        _server.Dispose();
        _live?.Stop();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (IDisposable, string) Start(Func<Request, Reply> answer)
    {
        var server = new LoopbackServer(answer);
        return (server, server.Address);
    }
}
