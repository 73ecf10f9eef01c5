namespace EdgeSpindle.Nano.Tests.Parity;

/// <summary>nanoFramework's own interpreter and metadata processor, where the environment names them.</summary>
internal static class NanoClr
{
    private static readonly string? Interpreter = Environment.GetEnvironmentVariable("EDGESPINDLE_NANOCLR");
    private static readonly string? Processor = Environment.GetEnvironmentVariable("EDGESPINDLE_MDP");

    public static bool IsPresent => Interpreter is not null && Processor is not null;

    /// <summary>Returns all that the parity program prints: the host exits 0 even after an exception.</summary>
    /// <param name="codes">A recorded signal, or null for the synthetic one.</param>
    public static string[] RunParity(int[]? codes)
    {
        using var folder = new TempFolder();
        string[] assemblies =
        [
            NanoBuild.File(NanoBuild.Firmware),
            .. SignalAssemblies.Write(codes ?? [], folder.Root),
            NanoBuild.File(NanoBuild.Parity),
        ];
        string mscorlib = Path.ChangeExtension(NanoBuild.File("mscorlib"), "pe");

        ProcessResult run = ChildProcess.Run(
            Interpreter!, [mscorlib, .. assemblies.Select(dll => Convert(dll, folder))]);

        string[] lines = run.Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.True(run.ExitCode == 0 && lines.Contains("Ready."), run.Output + run.Error);
        return [.. lines.SkipWhile(line => line != "Ready.").Skip(1).TakeWhile(line => line != "Done.")];
    }

    private static string Convert(string dll, TempFolder folder)
    {
        string pe = folder[Path.ChangeExtension(Path.GetFileName(dll), "pe")];
        ProcessResult result = ChildProcess.Run(
            Processor!,
            "-loadHints", "mscorlib", NanoBuild.File("mscorlib"),
            "-loadHints", NanoBuild.Firmware, NanoBuild.File(NanoBuild.Firmware),
            "-parse", dll, "-compile", pe, "false");
        Assert.True(result.ExitCode == 0 && File.Exists(pe), result.Error);
        return pe;
    }
}
