namespace EdgeSpindle.Recordings;

/// <summary>Finds a file that a header names. People rename such files, and the header keeps the old name.</summary>
internal static class CompanionFile
{
    /// <summary>The named file in the header's own folder, else its namesake; either may be gzipped.</summary>
    /// <param name="header">The path of the header.</param>
    /// <param name="named">What it calls the file.</param>
    /// <param name="extension">The namesake's, unless the name has another; null if there can be none.</param>
    /// <param name="notices">Gets any doubt.</param>
    public static string? Find(string header, string named, string? extension, List<Notice> notices)
    {
        string folder = Path.GetDirectoryName(header) ?? "", stem = InputFile.NameOf(header);
        string name = Refusal.Printable(named.AsSpan(named.AsSpan().LastIndexOfAny('/', '\\') + 1))
            .Replace("$b", stem, StringComparison.Ordinal);

        // Headers come from Windows, where the case of a name does not count.
        string? Existing(string file) => new[] { file, file + ".gz" }
            .Select(candidate => Path.Combine(folder, candidate)).FirstOrDefault(File.Exists)
            ?? Directory.EnumerateFiles(folder is "" ? "." : folder).FirstOrDefault(other =>
                new[] { file, file + ".gz" }.Contains(Path.GetFileName(other), StringComparer.OrdinalIgnoreCase));

        string? listed = name.Length > 0 ? Existing(name) : null;
        string? namesake = extension is null
            ? null
            : Existing(stem + (Path.HasExtension(name) ? Path.GetExtension(name) : extension));
        if (namesake is not null && name.Length > 0 && !namesake.Equals(listed, StringComparison.OrdinalIgnoreCase))
        {
            notices.Add(listed is null
                ? Notice.Announcement(header, $"reading {Path.GetFileName(namesake)} for {Refusal.Quote(name)}.")
                : Notice.Warning(header, $"it names {Refusal.Quote(name)}, which is read, but "
                    + $"{Path.GetFileName(namesake)} lies beside it. If files were renamed, correct the header."));
        }

        return listed ?? namesake;
    }

    public static string Require(string header, string named, string extension, List<Notice> notices) =>
        Find(header, named, extension, notices) ?? throw Refusal.Of(
            header, $"its samples are in {Refusal.Quote(named)}, which is missing. Put that file in the same folder.");
}
