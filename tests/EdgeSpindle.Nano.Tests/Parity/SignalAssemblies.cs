using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSpindle.Nano.Tests.Parity;

/// <summary>Packs codes into the assemblies that the parity program's RecordedSignal reads.</summary>
internal static class SignalAssemblies
{
    private const int SamplesPerPart = 13_000;

    /// <summary>Returns the files' paths.</summary>
    public static string[] Write(int[] codes, string folder)
    {
        using ModuleDefinition mscorlib = NanoBuild.Read("mscorlib");
        return [.. codes.Chunk(SamplesPerPart).Select((part, index) => WritePart(
            [.. part.SelectMany(code => new[] { (byte)(code >> 16), (byte)(code >> 8), (byte)code })],
            Path.Combine(folder, $"Signal{index}.dll"),
            mscorlib))];
    }

    // What the compiler makes of: static class Part { public static byte[] Read() => new byte[] { ... }; }
    private static string WritePart(byte[] bytes, string path, ModuleDefinition mscorlib)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        using var module = ModuleDefinition.CreateModule(name, ModuleKind.Dll);
        module.AssemblyReferences.Add(AssemblyNameReference.Parse(mscorlib.Assembly.FullName));
        TypeReference Import(string type) => module.ImportReference(mscorlib.GetType(type));

        var block = new TypeDefinition("Signal", "Block", TypeAttributes.ExplicitLayout | TypeAttributes.Sealed)
        {
            BaseType = Import("System.ValueType"),
            PackingSize = 1,
            ClassSize = bytes.Length,
        };
        var data = new FieldDefinition("Data", FieldAttributes.Static | FieldAttributes.HasFieldRVA, block)
        {
            InitialValue = bytes,
        };
        var read = new MethodDefinition(
            "Read", MethodAttributes.Public | MethodAttributes.Static, new ArrayType(module.TypeSystem.Byte));
        ILProcessor il = read.Body.GetILProcessor();
        il.Emit(OpCodes.Ldc_I4, bytes.Length);
        il.Emit(OpCodes.Newarr, Import("System.Byte"));
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Ldtoken, data);
        il.Emit(OpCodes.Call, module.ImportReference(mscorlib.GetType("System.Runtime.CompilerServices.RuntimeHelpers")
            .Methods.Single(method => method.Name == "InitializeArray")));
        il.Emit(OpCodes.Ret);

        module.Types.Add(block);
        module.Types.Add(new TypeDefinition("Signal", "Part", TypeAttributes.Public, Import("System.Object"))
        {
            Fields = { data },
            Methods = { read },
        });
        module.Write(path);
        return path;
    }
}
