using Mono.Cecil;

namespace EdgeSpindle.Nano.Tests;

/// <summary>The assemblies that were compiled against nanoFramework's mscorlib.</summary>
internal static class NanoBuild
{
    public const string Firmware = "EdgeSpindle.Nano";
    public const string Parity = "EdgeSpindle.Parity";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "nano");

    public static string File(string assembly) => Path.Combine(Folder, assembly + ".dll");

    public static ModuleDefinition Read(string assembly)
    {
        var resolver = new DefaultAssemblyResolver();
        Array.ForEach(resolver.GetSearchDirectories(), resolver.RemoveSearchDirectory);
        resolver.AddSearchDirectory(Folder);
        return ModuleDefinition.ReadModule(
            File(assembly), new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
    }
}
