using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Device.Hosting;

/// <summary>The board's end of a pseudo-terminal, which hosts open like any serial port. Linux only.</summary>
public sealed class PseudoTerminal : ISerialLink, IDisposable
{
    private readonly string _linkPath;
    private byte[] _deviceName;
    private int _master;

    /// <summary>
    /// Opens a pseudo-terminal and links it at a path. A link that an earlier run left there is replaced.
    /// </summary>
    public PseudoTerminal(string linkPath)
    {
        CheckPlace(linkPath);
        _linkPath = Path.GetFullPath(linkPath);
        Directory.CreateDirectory(Path.GetDirectoryName(_linkPath)!);
        (_master, _deviceName) = OpenAndLink(_linkPath);
    }

    /// <summary>
    /// Whether the last read found that the host had closed the port. What is written then is dropped.
    /// </summary>
    public bool IsHungUp { get; private set; }

    /// <summary>
    /// Throws if a pseudo-terminal cannot be linked here, so that a caller can refuse before long work.
    /// </summary>
    public static void CheckPlace(string linkPath)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new PlatformNotSupportedException(
                "A pseudo-terminal needs Linux or WSL. 'edgespindle demo' runs anywhere.");
        }

        if (string.IsNullOrWhiteSpace(linkPath)
            || (Path.Exists(linkPath)
                && new FileInfo(linkPath).LinkTarget?.StartsWith("/dev/pts/", StringComparison.Ordinal) != true))
        {
            throw new IOException($"'{linkPath}' exists already, or is no name for a link. Give --link a free path.");
        }
    }

    /// <inheritdoc/>
    public int Read(byte[] buffer, int offset, int count)
    {
        nint read = Libc.Read(_master, ref MemoryMarshal.GetReference(buffer.AsSpan(offset, count)), count);
        bool wasHungUp = IsHungUp;
        IsHungUp = read < 0 && Marshal.GetLastPInvokeError() == Libc.InputOutputError;
        if (IsHungUp && !wasHungUp && IsLeftLocked())
        {
            int locked = _master;
            (_master, _deviceName) = OpenAndLink(_linkPath);
            _ = Libc.Close(locked);
        }

        return (int)Math.Max(read, 0);
    }

    /// <inheritdoc/>
    public int Write(byte[] buffer, int offset, int count) => IsHungUp
        ? count
        : (int)Math.Max(Libc.Write(_master, ref MemoryMarshal.GetReference(buffer.AsSpan(offset, count)), count), 0);

    /// <summary>Sleeps until the timeout, or until there is something to read or, if asked, room to write.</summary>
    public void Wait(TimeSpan timeout, bool toWrite)
    {
        // Without a host, poll returns at once.
        if (FindsHangUp(Libc.Readable | (toWrite ? Libc.Writable : 0), timeout))
        {
            Thread.Sleep(timeout);
        }
    }

    /// <summary>Closes the terminal, and removes the link unless another has taken its place.</summary>
    public void Dispose()
    {
        if (_master >= 0)
        {
            if (new FileInfo(_linkPath).LinkTarget == Text(_deviceName))
            {
                File.Delete(_linkPath);
            }

            _ = Libc.Close(_master);
            _master = -1;
        }
    }

    private static (int Master, byte[] Name) OpenAndLink(string linkPath)
    {
        byte[] name = new byte[256];
        byte[] termios = new byte[Libc.TermiosBytes];
        int master = Libc.OpenMaster(Libc.OpenFlags);
        try
        {
            Require(master >= 0 && Libc.Grant(master) == 0 && Libc.Unlock(master) == 0
                && Libc.GetName(master, name, name.Length) == 0 && Libc.GetAttributes(master, termios) == 0);
            Libc.MakeRaw(termios);
            Require(Libc.SetAttributes(master, 0, termios) == 0);
            File.Delete(linkPath);
            File.CreateSymbolicLink(linkPath, Text(name));
            return (master, name);
        }
        catch
        {
            _ = Libc.Close(master);
            throw;
        }
    }

    private static string Text(byte[] name) => Encoding.UTF8.GetString(name, 0, Array.IndexOf(name, (byte)0));

    private static void Require(bool hasSucceeded)
    {
        if (!hasSucceeded)
        {
            throw new IOException($"No pseudo-terminal can be opened: {Marshal.GetLastPInvokeErrorMessage()}.");
        }
    }

    // A host takes the port for itself alone. If it is killed, a real port forgets that, but a pseudo-terminal does
    // not.
    private bool IsLeftLocked()
    {
        int slave = Libc.Open(_deviceName, Libc.OpenFlags);
        if (slave < 0)
        {
            return Marshal.GetLastPInvokeError() == Libc.Busy && FindsHangUp(0, TimeSpan.Zero);
        }

        _ = Libc.Close(slave);
        return false;
    }

    private bool FindsHangUp(int wanted, TimeSpan timeout)
    {
        var request = new Libc.PollRequest { Descriptor = _master, Wanted = (short)wanted };
        return Libc.Poll(ref request, 1, (int)timeout.TotalMilliseconds) > 0 && (request.Happened & Libc.HungUp) != 0;
    }
}
