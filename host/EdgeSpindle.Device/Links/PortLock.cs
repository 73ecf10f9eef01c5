using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace EdgeSpindle.Device;

/// <summary>
/// The advisory lock that terminal programs take on a port. Linux lets root open a port that is in exclusive use, and
/// this keeps out those of root's programs that ask.
/// </summary>
internal static class PortLock
{
    // O_NOCTTY, O_NONBLOCK and O_CLOEXEC; LOCK_EX and LOCK_NB; EWOULDBLOCK.
    private const int Flags = 0x100 | 0x800 | 0x80000, ExclusiveNow = 2 | 4, Taken = 11;

    /// <summary>False if another program holds it. Other failures are left for opening the port to explain.</summary>
    public static bool TryTake(string path, out SafeFileHandle? held)
    {
        int descriptor = OperatingSystem.IsLinux() ? Open(Encoding.UTF8.GetBytes($"{path}\0"), Flags) : -1;
        held = descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
        return held is null || Lock(descriptor, ExclusiveNow) == 0 || Marshal.GetLastPInvokeError() != Taken;
    }

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Lock(int descriptor, int operation);
}
