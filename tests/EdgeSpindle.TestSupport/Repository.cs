namespace EdgeSpindle.TestSupport;

/// <summary>The checkout that the tests were built from, and the real data beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A path in the checkout.</summary>
    public static string File(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>A path in the data folder, which is not part of the repository.</summary>
    public static string Data(string relativePath = ".") => File(Path.Combine("../shared/data", relativePath));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "EdgeSpindle.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside the checkout.");
        }

        return folder.FullName;
    }
}
