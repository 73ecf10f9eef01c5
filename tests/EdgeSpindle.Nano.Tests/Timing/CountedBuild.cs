using System.Reflection;
using System.Runtime.Loader;
using EdgeSpindle.Nano.Tests.Cost;
using Mono.Cecil;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>This project and all that it uses, loaded again with device code that counts its instructions.</summary>
internal sealed class CountedBuild : AssemblyLoadContext
{
    private static readonly CountedBuild Instance = new();

    /// <summary>Runs a static method there. Its arguments must not be of EdgeSpindle's types.</summary>
    public static void Run(Delegate test, params object[] arguments) => Instance
        .LoadFromAssemblyName(typeof(CountedBuild).Assembly.GetName()).ManifestModule
        .ResolveMethod(test.Method.MetadataToken)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
        if (assemblyName.Name is "EdgeSpindle.Core" or "EdgeSpindle.Firmware")
        {
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(AppContext.BaseDirectory);
            using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
            return LoadFromStream(new MemoryStream(Instrumenter.Instrument(module).Assembly));
        }

        return assemblyName.Name!.StartsWith("EdgeSpindle.", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(path)
            : null;
    }
}
