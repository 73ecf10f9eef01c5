namespace EdgeSpindle.Viewer.Live;

/// <summary>A board as the page needs it. Only one call runs at a time.</summary>
public interface IViewedBoard
{
    string Name { get; }

    /// <summary>Returns what happened, in whole sentences.</summary>
    string Flash(byte[] image);

    /// <summary>Watches a night until it ends or is cancelled, and writes its results and raw signal.</summary>
    void Watch(string folder, LiveFeed feed, CancellationToken cancellation);
}
