namespace EdgeSpindle.Release.Tests;

/// <summary>The records of the releases: a folder for each version.</summary>
internal static class Releases
{
    public const string Types = "types.txt", Usage = "usage.txt", Outputs = "outputs.txt", Wire = "wire.txt";

    /// <summary>The folder with a board's files, as the conversation in <see cref="Wire"/> left them.</summary>
    public const string Storage = "storage";

    public static string Folder { get; } = Repository.File("tests/EdgeSpindle.Release.Tests/Golden");

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path))];

    public static string File(string version, string name) => Path.Combine(Folder, version, name);

    public static string[] Lines(string version, string name) => System.IO.File.ReadAllLines(File(version, name));
}
