using System.Runtime.InteropServices;

namespace EdgeSpindle.Boards.Linux;

/// <summary>Whether the date can be trusted. A Raspberry Pi starts with that of its last shutdown.</summary>
internal static class KernelTime
{
    private const int NotSynchronized = 5;

    /// <summary>Other systems keep their date in a clock with a battery.</summary>
    public static bool IsSet => !OperatingSystem.IsLinux() || ReadState(new byte[256]) is >= 0 and < NotSynchronized;

    // A struct timex of zeros asks for no change.
    [DllImport("libc", EntryPoint = "adjtimex")]
    private static extern int ReadState([In, Out] byte[] timex);
}
