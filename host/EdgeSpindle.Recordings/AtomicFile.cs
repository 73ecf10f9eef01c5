namespace EdgeSpindle.Recordings;

/// <summary>Writes a file whole or not at all: beside its place first, then renamed over it.</summary>
public static class AtomicFile
{
    /// <summary>Replaces the file with what <paramref name="write"/> produces, and creates its folder.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        if (Directory.Exists(target))
        {
            throw new IOException($"{path} is a folder. Give the name of a file to write.");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (FileStream stream = File.Create(draft))
            {
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            && failure.Message.Contains(draft, StringComparison.Ordinal))
        {
            // The draft's name would mean nothing to the user.
            string message = failure.Message.Replace(draft, target, StringComparison.Ordinal);
            throw failure is IOException
                ? new IOException(message, failure)
                : new UnauthorizedAccessException(message, failure);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Replaces the file with text in UTF-8.</summary>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
