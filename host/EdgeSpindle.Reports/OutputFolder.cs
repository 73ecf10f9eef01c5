namespace EdgeSpindle.Reports;

/// <summary>The folder that --out names.</summary>
public static class OutputFolder
{
    /// <summary>Makes it, so that a wrong one is refused before any long work.</summary>
    public static void Make(string folder)
    {
        if (folder == "" || File.Exists(folder))
        {
            throw new IOException($"'{folder}' is {(folder == "" ? "empty" : "a file")}. Give --out a folder's name.");
        }

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The folder '{folder}' cannot be made: {cause.Message} Give another --out.", cause);
        }
    }
}
