using System.Security.Cryptography;
using EdgeSpindle.Release.Tests.CommandLine;

namespace EdgeSpindle.Release.Tests.Stored;

/// <summary>The released golden files and their checksums, listed as sha256sum lists them.</summary>
internal static class GoldenFiles
{
    // They follow the shipped model, and are no stored format.
    private const string Parity = "tests/EdgeSpindle.Nano.Tests/Golden/parity-";
    private const int DigestLength = 64;

    private static readonly string List = Path.Combine(Releases.Folder, "released.sha256");

    /// <summary>The SHA-256 of each released file, by its path in the checkout.</summary>
    public static Dictionary<string, string> Pinned =>
        File.ReadLines(List).ToDictionary(line => line[(DigestLength + 2)..], line => line[..DigestLength]);

    /// <summary>Those of the stored formats, released or not, without the records of releases.</summary>
    public static IEnumerable<string> Formats =>
        All.Where(path => !Repository.File(path).StartsWith(Releases.Folder, StringComparison.Ordinal));

    private static IEnumerable<string> All => Directory.GetDirectories(Repository.File("tests"))
        .SelectMany(project => Directory.GetDirectories(project, "Golden"))
        .SelectMany(OutputFacts.FilesIn).Where(path => path != List)
        .Select(path => OutputFacts.Name(path, Repository.Root))
        .Where(path => !path.StartsWith(Parity, StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    public static string Digest(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    public static void PinNewOnes() => File.AppendAllLines(
        List, [.. All.Except(Pinned.Keys).Select(path => $"{Digest(Repository.File(path))}  {path}")]);
}
