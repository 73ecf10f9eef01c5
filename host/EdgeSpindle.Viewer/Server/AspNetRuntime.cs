using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace EdgeSpindle.Viewer.Server;

/// <summary>
/// Finds ASP.NET Core beside the running .NET. Were it a framework of the tool's, no command would start without it.
/// </summary>
internal static class AspNetRuntime
{
    private const string Entry = "Microsoft.AspNetCore.dll";

    private static string? _folder;

    /// <summary>Call it before any method that names one of its types. A native program has them built in.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed program is a native one.")]
    public static void Load()
    {
        if (RuntimeFeature.IsDynamicCodeSupported && _folder is null)
        {
            _folder = Find();
            AssemblyLoadContext.Default.Resolving += (context, name) =>
                Path.Combine(_folder, $"{name.Name}.dll") is var path && File.Exists(path)
                    ? context.LoadFromAssemblyPath(path)
                    : null;
        }
    }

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
