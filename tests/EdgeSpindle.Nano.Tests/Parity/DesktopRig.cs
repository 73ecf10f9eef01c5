using System.Collections;
using System.Reflection;
using System.Runtime.Loader;

namespace EdgeSpindle.Nano.Tests.Parity;

/// <summary>The parity program's rig, from the very assemblies that a board gets, run by .NET.</summary>
internal sealed class DesktopRig : AssemblyLoadContext, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly byte[] _firmware;
    private readonly bool _isRecorded;

    /// <param name="codes">A recorded signal, or null for the synthetic one.</param>
    /// <param name="firmware">Stands in for the firmware's assembly.</param>
    public DesktopRig(int[]? codes, byte[]? firmware = null)
    {
        _firmware = firmware ?? File.ReadAllBytes(NanoBuild.File(NanoBuild.Firmware));
        _isRecorded = codes is not null;
        SignalAssemblies.Write(codes ?? [], _folder.Root);
    }

    public dynamic CreateSignal() => Create(_isRecorded ? "RecordedSignal" : "SyntheticSignal");

    public dynamic CreateRig(int rawChannels, bool isDerivation, bool stimulates = false) =>
        Create("Rig", CreateSignal(), rawChannels, isDerivation, stimulates);

    /// <summary>What the program prints.</summary>
    public string[] Run() => [.. ((ArrayList)Find("Program").GetMethod("Play")!.Invoke(null, null)!).Cast<string>()];

    public void Dispose() => _folder.Dispose();

    protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
    {
        NanoBuild.Firmware => LoadBytes(_firmware),
        NanoBuild.Parity => LoadBytes(File.ReadAllBytes(NanoBuild.File(NanoBuild.Parity))),
        var name when File.Exists(_folder[name + ".dll"]) => LoadBytes(File.ReadAllBytes(_folder[name + ".dll"])),
        _ => null,
    };

    private Assembly LoadBytes(byte[] bytes) => LoadFromStream(new MemoryStream(bytes));

    private Type Find(string type) =>
        LoadFromAssemblyName(new AssemblyName(NanoBuild.Parity)).GetType($"{NanoBuild.Parity}.{type}", true)!;

    private object Create(string type, params object[] arguments) => Activator.CreateInstance(Find(type), arguments)!;
}
