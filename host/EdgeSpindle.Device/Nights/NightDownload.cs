using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>A night in a board's storage.</summary>
/// <param name="Number">Counts the board's nights from 1.</param>
/// <param name="Bytes">The length of its log.</param>
public sealed record StoredNight(int Number, int Bytes);

/// <summary>Copies night logs from a board, each into a folder of its own, and never over another night.</summary>
public sealed class NightDownload(BoardClient board)
{
    /// <summary>The name of a downloaded log.</summary>
    public const string LogName = "night.esl";

    private const string PartSuffix = ".part";
    private const int ChunksBetweenSaves = 32;

    /// <summary>The logged nights, oldest first.</summary>
    public IReadOnlyList<StoredNight> List()
    {
        List<StoredNight> nights = [];
        int last = 0;
        while (board.Channel.Ask(FrameType.NextNight, [last]) is var next && next[0] > last)
        {
            last = next[0];
            nights.Add(new StoredNight(next[0], Math.Clamp(next[1], 0, NightLogFile.MaxBytes)));
        }

        return nights;
    }

    /// <summary>Fetches what the folder does not hold yet of a night, and returns the path of its log.</summary>
    public string Fetch(StoredNight night, string folder, IProgress<double>? progress = null)
    {
        (string path, List<byte> log) = FindPlace(night, folder);
        try
        {
            for (int chunks = 1; log.Count < night.Bytes; chunks++)
            {
                log.AddRange(Read(night, log.Count));
                progress?.Report((double)log.Count / night.Bytes);
                if (chunks % ChunksBetweenSaves == 0)
                {
                    Save(path + PartSuffix, log);
                }
            }
        }
        catch (Exception exception) when (exception is IOException or TimeoutException && log.Count > 0)
        {
            Save(path + PartSuffix, log);
            throw;
        }

        Save(path, log);
        File.Delete(path + PartSuffix);
        return path;
    }

    /// <summary>Reads the night from the board once more, and erases it there only if the file equals it.</summary>
    public void VerifyAndErase(StoredNight night, string path, IProgress<double>? progress = null)
    {
        byte[] copy = File.ReadAllBytes(path);
        for (int at = 0; at < night.Bytes;)
        {
            byte[] chunk = Read(night, at);
            if (!copy.AsSpan(at).StartsWith(chunk))
            {
                throw new IOException(
                    $"{path} differs from night {night.Number} on the board, which is kept. "
                        + "Delete the file and download again.");
            }

            at += chunk.Length;
            progress?.Report((double)at / night.Bytes);
        }

        board.Channel.Ask(FrameType.EraseNight, [night.Number, night.Bytes]);
    }

    private static void Save(string path, List<byte> log) => AtomicFile.Write(path, stream =>
    {
        stream.Write([.. log]);

        // The board's copy may be erased next, so this one must be on the disk.
        (stream as FileStream)?.Flush(flushToDisk: true);
    });

    private (string Path, List<byte> Log) FindPlace(StoredNight night, string folder)
    {
        for (int attempt = 1; ; attempt++)
        {
            string name = Invariant($"night-{night.Number:0000}") + (attempt == 1 ? "" : Invariant($"-{attempt}"));
            string path = Path.Combine(folder, name, LogName);
            string? held = new[] { path + PartSuffix, path }.FirstOrDefault(File.Exists);
            byte[] start = held is null ? [] : File.ReadAllBytes(held);
            if (IsStartOf(night, start))
            {
                return (path, [.. start]);
            }
        }
    }

    // Another board's night may have the same number. Its header, which holds the board's clock, or its end differs.
    private bool IsStartOf(StoredNight night, byte[] start) => start.Length == 0 || (start.Length <= night.Bytes
        && new[] { 0, Math.Max(0, start.Length - board.Info.ChunkBytes) }.All(at =>
            Read(night, at) is var chunk && chunk.AsSpan().CommonPrefixLength(start.AsSpan(at))
                == Math.Min(chunk.Length, start.Length - at)));

    // A running night grows: what came after it was listed is left for the next download.
    private byte[] Read(StoredNight night, int at) =>
        board.Channel.Ask(FrameType.ReadNight, [night.Number, at]).Payload is { Length: > 0 } chunk
            ? chunk[..Math.Min(chunk.Length, night.Bytes - at)]
            : throw new IOException($"The board gives no more of night {night.Number}. Restart it and download again.");
}
