using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace EdgeSpindle.Viewer.Server;

/// <summary>
/// Finds ASP.NET Core beside the running .NET. Were it a framework of the tool's, no command would start without it.
/// </summary>
internal static class AspNetRuntime
{
    private const string Entry = "Microsoft.AspNetCore.dll";

    private static readonly Lazy<string> Folder = new(() =>
    {
        string folder = Find();
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(path)
                : null;
        return folder;
    });

    /// <summary>Call it before any method that names one of its types.</summary>
    public static void Load() => _ = Folder.Value;

    private static string Find()
    {
        string shared = Path.GetFullPath("../../Microsoft.AspNetCore.App", RuntimeEnvironment.GetRuntimeDirectory());
        return (Directory.Exists(shared) ? Directory.GetDirectories(shared, $"{Environment.Version.Major}.*") : [])
            .OrderByDescending(folder => Version.TryParse(Path.GetFileName(folder), out Version? known) ? known : null)
            .Prepend(AppContext.BaseDirectory)
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, Entry)))
            ?? throw new PlatformNotSupportedException(
                $"The page needs the ASP.NET Core {Environment.Version.Major} runtime, which is not installed. "
                + "Install it or the .NET SDK from https://dotnet.microsoft.com/download.");
    }
}
