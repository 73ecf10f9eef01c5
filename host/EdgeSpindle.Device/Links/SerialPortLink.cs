using System.Diagnostics;
using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace EdgeSpindle.Device;

/// <summary>A serial port or pseudo-terminal at 115200 baud, 8N1.</summary>
public sealed class SerialPortLink : IBoardLink
{
    private const int BaudRate = 115_200;
    private const int WriteTimeoutMs = 2000;

    private readonly SerialPort _port;
    private readonly SafeFileHandle? _lock;
    private readonly Stream _stream;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly byte[] _buffer = new byte[16_384];
    private Task<int>? _reading;
    private ReadOnlyMemory<byte> _unread;

    /// <summary>Opens a port such as /dev/ttyUSB0, ttyUSB0 or COM12.</summary>
    /// <exception cref="IOException">It cannot be opened; the message says why, and what to do.</exception>
    public SerialPortLink(string name)
    {
        Name = name;
        _port = new SerialPort(SerialPorts.Resolve(name), BaudRate)
        {
            ReadBufferSize = 1 << 16,
            WriteTimeout = WriteTimeoutMs,
        };
        try
        {
            if (!PortLock.TryTake(_port.PortName, out _lock))
            {
                throw new IOException("It is locked.", SerialPorts.Busy);
            }

            _port.Open();
            _stream = _port.BaseStream;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            _port.Dispose();
            _lock?.Dispose();
            throw new IOException(SerialPorts.Explain(name, exception), exception);
        }
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public TimeSpan Elapsed => _clock.Elapsed;

    /// <inheritdoc/>
    public DateTimeOffset WallTime => DateTimeOffset.Now;

    /// <inheritdoc/>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        try
        {
            if (_unread.IsEmpty)
            {
                // A read that times out stays pending: cancelling it could lose bytes that have just arrived.
                _reading ??= _stream.ReadAsync(_buffer, 0, _buffer.Length);
                if (Task.WaitAny([_reading], timeout) < 0)
                {
                    return 0;
                }

                _unread = _buffer.AsMemory(0, _reading.GetAwaiter().GetResult());
                _reading = null;
            }
        }
        catch (Exception exception) when (MeansUnplugged(exception))
        {
            throw Unplugged(exception);
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (TimeoutException)
        {
            // Nobody takes the bytes. The missing reply will say so.
        }
        catch (Exception exception) when (MeansUnplugged(exception))
        {
            throw Unplugged(exception);
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception exception) when (MeansUnplugged(exception))
        {
            // A port that is gone cannot be drained, and need not be.
        }

        _lock?.Dispose();
    }

    private static bool MeansUnplugged(Exception exception) => exception
        is IOException or InvalidOperationException or UnauthorizedAccessException or OperationCanceledException;

    private IOException Unplugged(Exception cause) =>
        new($"The connection to {Name} was lost. Plug the board in again and repeat the command.", cause);
}
