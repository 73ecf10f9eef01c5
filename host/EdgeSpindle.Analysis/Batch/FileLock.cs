namespace EdgeSpindle.Analysis.Batch;

/// <summary>A lock between processes. The operating system frees it when its holder dies, so none goes stale.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(25);

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] Busy = [11, 35, unchecked((int)0x80070020)];

    /// <summary>The lock, or null while another holds it.</summary>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (Busy.Contains(exception.HResult))
        {
            return null;
        }
    }

    public static IDisposable Take(string path)
    {
        IDisposable? held;
        while ((held = TryTake(path)) is null)
        {
            Thread.Sleep(Retry);
        }

        return held;
    }
}
