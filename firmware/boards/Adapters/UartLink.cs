using System;
using System.IO.Ports;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Serial;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>
/// A UART without flow control as the line to the host. A write waits once the transmitter's FIFO is full, so this
/// works out from the clock how full it is and offers no more than fits. A port that fails, as a USB adapter does when
/// it is unplugged, is a line without a host: the night goes on.
/// </summary>
public sealed class UartLink : ISerialLink
{
    private const int BaudRate = 115_200;

    // Ten bits take 86.8 µs. An ESP32's FIFO holds 128 bytes.
    private const int ByteMicroseconds = 87;
    private const int FifoBytes = 120;
    private const int RetryMicroseconds = 1_000_000;

    private readonly SerialPort _port;
    private readonly IClock _clock;
    private long _emptyMicroseconds;

    /// <summary>Opens the port. Its owner closes it.</summary>
    public UartLink(SerialPort port, IClock clock)
    {
        _port = port;
        _clock = clock;
        port.BaudRate = BaudRate;

        // Room for a few whole frames that arrive while storage holds the loop up.
        port.ReadBufferSize = 1024;

        // Only a virtual port whose reader has stopped takes this long.
        port.WriteTimeout = RetryMicroseconds / 1000;
        port.Open();
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            int waiting = _port.BytesToRead;
            return waiting <= 0 ? 0 : _port.Read(buffer, offset, waiting < count ? waiting : count);
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        long now = _clock.Microseconds;
        int queuedMicroseconds = _emptyMicroseconds > now ? (int)(_emptyMicroseconds - now) : 0;
        int room = FifoBytes - (queuedMicroseconds / ByteMicroseconds);

        // A library call costs far more than a byte, so the rest of a long frame waits for half the FIFO.
        if (room < count && room < FifoBytes / 2)
        {
            return 0;
        }

        count = count < room ? count : room;
        try
        {
            _port.Write(buffer, offset, count);
            _emptyMicroseconds = now + queuedMicroseconds + (count * ByteMicroseconds);
        }
        catch (Exception)
        {
            _emptyMicroseconds = now + RetryMicroseconds;
        }

        return count;
    }
}
