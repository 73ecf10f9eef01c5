using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>What a file holds, and so which type reads it.</summary>
public enum InputKind
{
    /// <summary>Signals: see <see cref="Recordings.Recording"/>.</summary>
    Recording,

    /// <summary>Stages or events without signals: see <see cref="Recordings.Scoring"/>.</summary>
    Scoring,

    /// <summary>Features per epoch: see <see cref="Recordings.WaveletTable"/>.</summary>
    WaveletTable,
}

internal enum Container
{
    Edf,
    Xml,
    Json,
    BrainVision,
    BrainVisionMarkers,
    Eeglab,
    Fif,
    Xdf,
    Text,
}

/// <summary>Recognises files by their content, never by their name.</summary>
public static partial class InputFile
{
    /// <summary>Tells the kind of a file from its first part. With a rate, bare numbers are a signal.</summary>
    /// <exception cref="InvalidDataException">The file is empty, or binary in a format that is not read.</exception>
    public static InputKind Identify(string path, RecordingOptions? options = null)
    {
        switch (ContainerOf(path))
        {
            case Container.Edf:
                return EdfHeader.Read(path).Signals.All(s => s.IsAnnotations) ? InputKind.Scoring : InputKind.Recording;
            case Container.Xml or Container.Json or Container.BrainVisionMarkers:
                return InputKind.Scoring;
            case Container.Fif:
                return new FifSource(path).Channels.Count > 0 ? InputKind.Recording : InputKind.Scoring;
            case Container.Text:
                return KindOf(TextHead.Read(path), options);
            default:
                return InputKind.Recording;
        }
    }

    /// <summary>Throws an <see cref="IOException"/> that says why, if the path is no file that can be read.</summary>
    public static void CheckReadable(string path) => Open(path).Dispose();

    /// <summary>A file's name without its extension, and without a .gz after that.</summary>
    public static string NameOf(string path) => Path.GetFileNameWithoutExtension(
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    internal static InputKind KindOf(TextHead head, RecordingOptions? options) =>
        WaveletTable.Matches(head) ? InputKind.WaveletTable
        : TextScoring.Matches(head) ? InputKind.Scoring
        : options?.RateHz is null && TextScoring.MayMatch(head) ? InputKind.Scoring
        : InputKind.Recording;

    internal static Container ContainerOf(string path)
    {
        Span<byte> start = stackalloc byte[512];
        using (Stream stream = Open(path))
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        if (EdfHeader.Matches(start[..Math.Min(start.Length, EdfHeader.PartBytes)]))
        {
            return Container.Edf;
        }

        ForeignFormats.Refuse(path, start);
        if (FifSource.Matches(start) || start.StartsWith("XDF:"u8) || start.StartsWith("MATLAB 5.0"u8))
        {
            return start[0] switch { 0 => Container.Fif, (byte)'X' => Container.Xdf, _ => Container.Eeglab };
        }

        using var lines = new TextLines(path);
        while (lines.Next(out ReadOnlySpan<char> line, firstPartOnly: true))
        {
            if (!line.IsWhiteSpace())
            {
                return line.TrimStart()[0] switch
                {
                    '<' => Container.Xml,
                    '[' when JsonList().IsMatch(line) => Container.Json,
                    '{' => throw Refusal.Of(path, "it is JSON, and holds no signal or scoring. "
                        + "If it describes a BIDS file, give the .edf or .tsv beside it."),
                    _ when BrainVisionTitle().IsMatch(line) =>
                        line.Contains("Marker", StringComparison.OrdinalIgnoreCase)
                            ? Container.BrainVisionMarkers
                            : Container.BrainVision,
                    _ => Container.Text,
                };
            }
        }

        throw Refusal.Of(path, "the file is empty. Check that it was saved or copied completely.");
    }

    /// <summary>Refuses a file that is too large for a scoring or table, and unpacks no more than that takes.</summary>
    internal static void CheckTableSize(string path)
    {
        using Stream stream = Open(path);
        stream.Position = Limits.MaxTableMegabytes << 20;
        Limits.CheckTableSize(path, stream.Position + stream.Read(stackalloc byte[1]));
    }

    /// <summary>Opens a file that a recorder may still be writing. A gzipped one reads as if it were not.</summary>
    internal static Stream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder. Give the name of a file in it.");
        }

        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"{path}: there is no such file. Check the name and the folder.", path);
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new IOException($"{path} is a pipe or device, and cannot be read twice. Save it to a file first.");
        }

        Span<byte> start = stackalloc byte[4];
        RandomAccess.Read(stream.SafeFileHandle, start, 0);
        return start is [0x1F, 0x8B, 8, < 32] ? new UnpackedStream(path, stream) : stream;
    }

    [GeneratedRegex(@"^\W*Brain ?Vision .*(Header|Marker) File", RegexOptions.IgnoreCase)]
    private static partial Regex BrainVisionTitle();

    // Not [C3-A1], [Hypnogram] or [1], which head text files.
    [GeneratedRegex(@"^\s*\[\s*($|[\[{""]|(null|-?[0-9.]+)\s*,)")]
    private static partial Regex JsonList();
}
