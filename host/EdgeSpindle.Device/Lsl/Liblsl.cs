using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace EdgeSpindle.Device.Lsl;

/// <summary>The C functions of liblsl, which is loaded only if somebody asks for the lab streaming layer.</summary>
internal static class Liblsl
{
    public const int Float32 = 1, Text = 3;

    private const string Name = "lsl", PathVariable = "EDGESPINDLE_LIBLSL";
    private static readonly Lazy<nint> Library = new(Load);

    /// <exception cref="IOException">It is not installed.</exception>
    public static void Require() => _ = Library.Value;

    public static byte[] ToC(string text) => Encoding.UTF8.GetBytes($"{text}\0");

    public static string FromC(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    [DllImport(Name, EntryPoint = "lsl_local_clock")]
    public static extern double Clock();

    [DllImport(Name, EntryPoint = "lsl_create_streaminfo")]
    public static extern nint CreateInfo(byte[] name, byte[] type, int channels, double rateHz, int format, byte[] id);

    [DllImport(Name, EntryPoint = "lsl_destroy_streaminfo")]
    public static extern void DestroyInfo(nint info);

    [DllImport(Name, EntryPoint = "lsl_get_name")]
    public static extern nint NameOf(nint info);

    [DllImport(Name, EntryPoint = "lsl_get_channel_count")]
    public static extern int ChannelsOf(nint info);

    [DllImport(Name, EntryPoint = "lsl_get_nominal_srate")]
    public static extern double RateOf(nint info);

    [DllImport(Name, EntryPoint = "lsl_get_desc")]
    public static extern nint DescriptionOf(nint info);

    [DllImport(Name, EntryPoint = "lsl_child")]
    public static extern nint Child(nint element, byte[] name);

    [DllImport(Name, EntryPoint = "lsl_next_sibling")]
    public static extern nint NextSibling(nint element);

    [DllImport(Name, EntryPoint = "lsl_child_value_n")]
    public static extern nint ChildValue(nint element, byte[] name);

    [DllImport(Name, EntryPoint = "lsl_append_child")]
    public static extern nint AppendChild(nint element, byte[] name);

    [DllImport(Name, EntryPoint = "lsl_append_child_value")]
    public static extern nint AppendChildValue(nint element, byte[] name, byte[] value);

    [DllImport(Name, EntryPoint = "lsl_create_outlet")]
    public static extern nint CreateOutlet(nint info, int chunkSamples, int bufferSeconds);

    [DllImport(Name, EntryPoint = "lsl_destroy_outlet")]
    public static extern void DestroyOutlet(nint outlet);

    [DllImport(Name, EntryPoint = "lsl_push_chunk_dt")]
    public static extern int PushChunk(nint outlet, double[] values, CULong count, double timeOfLast);

    [DllImport(Name, EntryPoint = "lsl_push_sample_strt")]
    public static extern int PushText(nint outlet, in nint text, double time);

    [DllImport(Name, EntryPoint = "lsl_resolve_all")]
    public static extern int ResolveAll([Out] nint[] infos, uint room, double waitS);

    [DllImport(Name, EntryPoint = "lsl_get_type")]
    public static extern nint TypeOf(nint info);

    [DllImport(Name, EntryPoint = "lsl_create_inlet")]
    public static extern nint CreateInlet(nint info, int bufferSeconds, int chunkSamples, int recovers);

    [DllImport(Name, EntryPoint = "lsl_destroy_inlet")]
    public static extern void DestroyInlet(nint inlet);

    [DllImport(Name, EntryPoint = "lsl_get_fullinfo")]
    public static extern nint FullInfo(nint inlet, double timeoutS, out int error);

    [DllImport(Name, EntryPoint = "lsl_set_postprocessing")]
    public static extern int SetPostprocessing(nint inlet, uint flags);

    [DllImport(Name, EntryPoint = "lsl_pull_sample_d")]
    public static extern double Pull(nint inlet, [Out] double[] values, int count, double timeoutS, out int error);

    private static nint Load()
    {
        Assembly own = typeof(Liblsl).Assembly;
        string? given = Environment.GetEnvironmentVariable(PathVariable) is [_, ..] path ? path : null;
        foreach (string name in given is null ? [Name, "liblsl.so.2", "liblsl.2.dylib"] : new[] { given })
        {
            if (NativeLibrary.TryLoad(name, own, null, out nint library)
                && NativeLibrary.TryGetExport(library, "lsl_local_clock", out _))
            {
                NativeLibrary.SetDllImportResolver(own, (wanted, _, _) => wanted == Name ? library : 0);
                return library;
            }
        }

        throw new IOException(given is null
            ? "The lab streaming layer needs liblsl, which is not installed. Get it from "
                + $"https://github.com/sccn/liblsl/releases, or set {PathVariable} to its file."
            : $"{given}, which {PathVariable} names, cannot be loaded as liblsl. Give the library's own file.");
    }
}
