using System.Runtime.InteropServices;
using System.Text;
using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Device.Hosting;

/// <summary>The board's end of a pseudo-terminal, which hosts open like any serial port. Linux only.</summary>
public sealed class PseudoTerminal : ISerialLink, IDisposable
{
    private readonly string _linkPath;
    private readonly string _devicePath;
    private int _master;

    /// <summary>Opens a pseudo-terminal and links it at a path. A link that an earlier run left there is replaced.</summary>
    public PseudoTerminal(string linkPath)
    {
        CheckPlace(linkPath);
        _linkPath = Path.GetFullPath(linkPath);
        Directory.CreateDirectory(Path.GetDirectoryName(_linkPath)!);
        File.Delete(_linkPath);
        byte[] name = new byte[256];
        byte[] termios = new byte[Libc.TermiosBytes];
        _master = Libc.OpenMaster(Libc.MasterFlags);
        try
        {
            Require(_master >= 0 && Libc.Grant(_master) == 0 && Libc.Unlock(_master) == 0
                && Libc.GetName(_master, name, name.Length) == 0 && Libc.GetAttributes(_master, termios) == 0);
            Libc.MakeRaw(termios);
            Require(Libc.SetAttributes(_master, 0, termios) == 0);
            _devicePath = Encoding.UTF8.GetString(name, 0, Array.IndexOf(name, (byte)0));
            File.CreateSymbolicLink(_linkPath, _devicePath);
        }
        catch
        {
            _ = Libc.Close(_master);
            throw;
        }
    }

    /// <summary>Whether the last read found that the host had closed the port. What is written then is dropped.</summary>
    public bool IsHungUp { get; private set; }

    /// <summary>Throws if a pseudo-terminal cannot be linked here, so that a caller can refuse before long work.</summary>
    public static void CheckPlace(string linkPath)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new PlatformNotSupportedException("A pseudo-terminal needs Linux or WSL. 'edgespindle demo' runs anywhere.");
        }

        if (string.IsNullOrWhiteSpace(linkPath)
            || (Path.Exists(linkPath) && new FileInfo(linkPath).LinkTarget?.StartsWith("/dev/pts/", StringComparison.Ordinal) != true))
        {
            throw new IOException($"'{linkPath}' exists already, or is no name for a link. Give --link a free path.");
        }
    }

    /// <inheritdoc/>
    public int Read(byte[] buffer, int offset, int count)
    {
        nint read = Libc.Read(_master, ref MemoryMarshal.GetReference(buffer.AsSpan(offset, count)), count);
        IsHungUp = read < 0 && Marshal.GetLastPInvokeError() == Libc.InputOutputError;
        return (int)Math.Max(read, 0);
    }

    /// <inheritdoc/>
    public int Write(byte[] buffer, int offset, int count) => IsHungUp
        ? count
        : (int)Math.Max(Libc.Write(_master, ref MemoryMarshal.GetReference(buffer.AsSpan(offset, count)), count), 0);

    /// <summary>Sleeps until the timeout, or until there is something to read or, if asked, room to write.</summary>
    public void Wait(TimeSpan timeout, bool toWrite)
    {
        var request = new Libc.PollRequest
        {
            Descriptor = _master,
            Wanted = (short)(Libc.Readable | (toWrite ? Libc.Writable : 0)),
        };

        // Without a host, poll returns at once.
        if (Libc.Poll(ref request, 1, (int)timeout.TotalMilliseconds) > 0 && (request.Happened & Libc.HungUp) != 0)
        {
            Thread.Sleep(timeout);
        }
    }

    /// <summary>Closes the terminal, and removes the link unless another has taken its place.</summary>
    public void Dispose()
    {
        if (_master >= 0)
        {
            if (new FileInfo(_linkPath).LinkTarget == _devicePath)
            {
                File.Delete(_linkPath);
            }

            _ = Libc.Close(_master);
            _master = -1;
        }
    }

    private static void Require(bool hasSucceeded)
    {
        if (!hasSucceeded)
        {
            throw new IOException($"No pseudo-terminal can be opened: {Marshal.GetLastPInvokeErrorMessage()}.");
        }
    }
}
