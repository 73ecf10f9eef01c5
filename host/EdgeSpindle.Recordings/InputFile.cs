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
    Text,
}

/// <summary>Recognises files by their content, never by their name.</summary>
public static class InputFile
{
    /// <summary>Tells the kind of a file from its first part. With a rate, bare numbers are a signal.</summary>
    /// <exception cref="InvalidDataException">The file is empty, or binary in a format that is not read.</exception>
    public static InputKind Identify(string path, RecordingOptions? options = null)
    {
        switch (ContainerOf(path))
        {
            case Container.Edf:
                return EdfHeader.Read(path).Signals.All(s => s.IsAnnotations) ? InputKind.Scoring : InputKind.Recording;
            case Container.Xml:
                return InputKind.Scoring;
            default:
                return KindOf(TextHead.Read(path), options);
        }
    }

    /// <summary>Throws an <see cref="IOException"/> that says why, if the path is no file that can be read.</summary>
    public static void CheckReadable(string path) => Open(path).Dispose();

    internal static InputKind KindOf(TextHead head, RecordingOptions? options) =>
        WaveletTable.Matches(head) ? InputKind.WaveletTable
        : TextScoring.Matches(head) ? InputKind.Scoring
        : options?.RateHz is null && TextScoring.MayMatch(head) ? InputKind.Scoring
        : InputKind.Recording;

    internal static Container ContainerOf(string path)
    {
        Span<byte> start = stackalloc byte[256];
        using (FileStream stream = Open(path))
        {
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        if (EdfHeader.Matches(start))
        {
            return Container.Edf;
        }

        using var lines = new TextLines(path);
        while (lines.Next(out ReadOnlySpan<char> line, firstPartOnly: true))
        {
            if (!line.IsWhiteSpace())
            {
                return line.TrimStart()[0] switch
                {
                    '<' => Container.Xml,
                    '{' => throw Refusal.Of(path, "it is JSON, and holds no signal or scoring. "
                        + "If it describes a BIDS file, give the .edf or .tsv beside it."),
                    _ => Container.Text,
                };
            }
        }

        throw Refusal.Of(path, "the file is empty. Check that it was saved or copied completely.");
    }

    /// <summary>Opens a file that another program, such as a recorder, may still be writing.</summary>
    internal static FileStream Open(string path)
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

        return stream;
    }
}
