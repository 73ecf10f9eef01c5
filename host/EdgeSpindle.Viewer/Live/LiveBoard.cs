using EdgeSpindle.Viewer.Review;
using static System.FormattableString;
using static EdgeSpindle.Viewer.Server.PageJson;

namespace EdgeSpindle.Viewer.Live;

/// <summary>Watches a board on a thread of its own, so that the night does not depend on any tab.</summary>
internal sealed class LiveBoard(IViewedBoard board, NightLibrary nights, Func<Exception, string?> explain)
{
    private readonly Lock _gate = new();
    private volatile Watch? _watch;

    public string Name => board.Name;

    public bool IsWatching => _watch?.Running.IsCompleted == false;

    public void Start()
    {
        lock (_gate)
        {
            if (IsWatching)
            {
                return;
            }

            string name = Path.Combine(nights.Output, Invariant($"live-{DateTime.Now:yyyy-MM-dd-HHmm}"));
            string folder = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? name : $"{name}-{n}")
                .First(path => !Path.Exists(path));
            (LiveFeed feed, CancellationTokenSource stop) = (new(), new());
            _watch = new Watch(folder, feed, stop, Task.Factory.StartNew(
                () => Run(folder, feed, stop.Token), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        }
    }

    /// <summary>Returns once the results are written.</summary>
    public void Stop()
    {
        lock (_gate)
        {
            _watch?.Stop.Cancel();
            _watch?.Running.Wait();
        }
    }

    public void Mark(string text) => (_watch is { Running.IsCompleted: false } watch
        ? watch.Feed
        : throw new InvalidDataException("No night is being watched, so there is nothing to mark."))
        .Mark(string.IsNullOrWhiteSpace(text) ? "marker" : text.Trim());

    public string Flash(byte[] image)
    {
        lock (_gate)
        {
            return IsWatching
                ? throw new InvalidDataException("Flashing would end the night that is being watched. Stop it first.")
                : board.Flash(image);
        }
    }

    public object Describe()
    {
        Watch? watch = _watch;
        bool isWatching = watch?.Running.IsCompleted == false;
        return Shape.Of(new
        {
            isWatching,
            watch?.Folder,
            error = isWatching ? null : watch?.Running.Result,
            night = watch is null ? null : nights.Places.Find(place => place.Results == watch.Folder)?.Name,
            feed = watch?.Feed.Describe(),
        });
    }

    /// <summary>Returns why it broke off, if it did.</summary>
    private string? Run(string folder, LiveFeed feed, CancellationToken cancellation)
    {
        try
        {
            board.Watch(folder, feed, cancellation);
            return null;
        }
        catch (Exception exception) when (explain(exception) is { } message)
        {
            return message;
        }
        finally
        {
            nights.AddResults(folder, folder);
        }
    }

    private sealed record Watch(string Folder, LiveFeed Feed, CancellationTokenSource Stop, Task<string?> Running);
}
