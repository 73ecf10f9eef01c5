namespace EdgeSpindle.Release.Tests.Sources;

/// <summary>The files of the checkout, without what builds and tools leave in it.</summary>
internal static class SourceFiles
{
    public static IEnumerable<string> Under(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern).Concat(Directory.GetDirectories(folder)
            .Where(path => Path.GetFileName(path) is not ("bin" or "obj" or "packages" or "artifacts" or ['.', ..]))
            .SelectMany(path => Under(path, pattern)));
}
