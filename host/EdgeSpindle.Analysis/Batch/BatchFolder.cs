using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Batch;

/// <summary>
/// An output folder that several processes may fill at once. Its hidden ledger holds an entry and a lock per night,
/// and one more lock for handing out names and for nights.csv.
/// </summary>
internal sealed class BatchFolder(string root)
{
    public const string TableName = "nights.csv";
    private readonly string _ledger = Path.Combine(root, ".batch");

    private string FolderLock => Path.Combine(_ledger, ".lock");

    public string PathOf(string name) => Path.Combine(root, name);

    public string LockOf(string name) => LedgerFile(name, "lock");

    /// <summary>The subfolder of each recording: its own name, with a suffix if another recording has that.</summary>
    public string[] Claim(IEnumerable<string> fullPaths)
    {
        Directory.CreateDirectory(_ledger);
        using IDisposable held = FileLock.Take(FolderLock);
        return [.. fullPaths.Select(Claim)];
    }

    /// <summary>Null if there is none, or none that this version can read: the night is then done again.</summary>
    public NightEntry? Read(string name) => ReadFile(LedgerFile(name, "json"));

    public void Write(NightEntry entry) => AtomicFile.WriteText(
        LedgerFile(entry.Name, "json"), JsonSerializer.Serialize(entry, NightEntryJson.Default.NightEntry) + "\n");

    /// <summary>Lists every night of the folder, whichever process or earlier run it came from.</summary>
    public void WriteTable(IResultWriter writer)
    {
        using IDisposable held = FileLock.Take(FolderLock);
        IEnumerable<NightEntry> entries = Directory.EnumerateFiles(_ledger, "*.json")
            .Select(ReadFile)
            .OfType<NightEntry>()
            .Where(entry => entry.Settings is null || Directory.Exists(PathOf(entry.Name)))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
        writer.WriteNights(PathOf(TableName), [.. entries]);
    }

    /// <summary>Clears what <see cref="AtomicFile"/> left in a killed process. Hold the night's lock.</summary>
    public void RemoveDrafts(string name)
    {
        if (Directory.Exists(PathOf(name)))
        {
            Array.ForEach(Directory.GetFiles(PathOf(name), $".{new string('?', 32)}.tmp"), File.Delete);
        }
    }

    private static NightEntry? ReadFile(string path)
    {
        try
        {
            NightEntry? entry = JsonSerializer.Deserialize(File.ReadAllText(path), NightEntryJson.Default.NightEntry);
            return entry?.FormatVersion == NightEntry.CurrentVersion ? entry : null;
        }
        catch (Exception exception) when (exception is FileNotFoundException or JsonException)
        {
            return null;
        }
    }

    private string Claim(string recording)
    {
        // A name such as "..", or that of the table, cannot be a subfolder.
        string plain = InputFile.NameOf(recording);
        plain = plain is "" or ['.', ..] || plain.Equals(TableName, StringComparison.OrdinalIgnoreCase)
            ? $"_{plain}"
            : plain;
        byte[] pathHash = SHA256.HashData(Encoding.UTF8.GetBytes(recording));
        string suffixed = $"{plain}-{Convert.ToHexStringLower(pathHash, 0, 4)}";
        string stamp = FileStamp.Of(recording);
        NightEntry? owner = Read(plain);
        if (owner?.Recording == recording)
        {
            return owner.Name;
        }

        if (Read(suffixed) is not null)
        {
            return suffixed;
        }

        // The name passes on if its file has moved here, or never existed, as after a mistyped path.
        bool passes = owner is not null && !File.Exists(owner.Recording)
            && (owner.Stamp == stamp || (owner.Stamp == "" && !Directory.Exists(PathOf(owner.Name))));
        NightEntry entry = passes
            ? owner! with { Recording = recording }
            : new NightEntry(owner is null ? plain : suffixed, recording, stamp);
        Write(entry);
        return entry.Name;
    }

    // In lower case, because many file systems would merge "Night" and "night".
    private string LedgerFile(string name, string extension) =>
        Path.Combine(_ledger, $"{name.ToLowerInvariant()}.{extension}");
}
