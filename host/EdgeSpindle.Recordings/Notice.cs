namespace EdgeSpindle.Recordings;

/// <summary>Something that the user should be told about a file. The library itself never prints.</summary>
/// <param name="Text">Whole sentences that name the file.</param>
/// <param name="IsWarning">True if the result may be wrong or incomplete; false for a choice that was made.</param>
public sealed record Notice(string Text, bool IsWarning)
{
    internal static Notice Warning(string path, string text) => new($"{Path.GetFileName(path)}: {text}", true);

    internal static Notice Announcement(string path, string text) => new($"{Path.GetFileName(path)}: {text}", false);
}
