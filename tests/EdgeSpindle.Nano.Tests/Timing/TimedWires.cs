using System.Runtime.InteropServices;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>The converter, timer and battery as an ESP32 reaches them, with each call's cost and vices.</summary>
internal sealed class TimedWires(Processor processor, SimulatedAds1299 chip) : IWordBus, IInputPin, IClock, IBattery
{
    private const int ByteUs = 4, PulseUs = 2;
    private const int StartCommand = 0x08, ReadDataCommand = 0x12;
    private static readonly CallCost Timer = new(1_900), Words = new(3_100), Adc = new(5_400);

    /// <summary>What <c>GpioPin.Read</c> costs, which the ESP32 board avoids.</summary>
    public static CallCost GpioRead { get; } = new(4_000, 48);

    /// <summary>The cost of a look at DRDY.</summary>
    public CallCost Look { get; set; } = new(3_500);

    /// <summary>Status bits that read 1 and mean nothing.</summary>
    public int StrayStatus { get; set; }

    public int Starts { get; private set; }

    /// <summary>The conversions that were read, once or more.</summary>
    public int FramesRead { get; private set; }

    public bool IsHigh
    {
        get
        {
            processor.Enter(Look);
            bool isHigh = chip.IsDataReadyHigh || chip.NextFrameMicroseconds - processor.Microseconds <= PulseUs;
            processor.Leave(Look);
            return isHigh;
        }
    }

    public long Microseconds
    {
        get
        {
            processor.Enter(Timer);
            long now = processor.Microseconds;
            processor.Leave(Timer);
            return now;
        }
    }

    public int Millivolts
    {
        get
        {
            processor.Call(Adc);
            return 3900;
        }
    }

    public void Wait(int microseconds) => processor.Wait(microseconds);

    public void Transfer(ushort[] write, ushort[] read)
    {
        Span<byte> sent = MemoryMarshal.AsBytes(write.AsSpan()), received = MemoryMarshal.AsBytes(read.AsSpan());
        processor.Enter(Words);
        Starts += sent[0] == StartCommand ? 1 : 0;
        FramesRead += sent[0] == ReadDataCommand && !chip.IsDataReadyHigh ? 1 : 0;

        // Chip select rises too soon for the last byte to count.
        chip.TransferFullDuplex(sent[..^1], received[..^1]);
        received[^1] = 0x55;
        for (int at = 1; at <= 3 && sent[0] == ReadDataCommand; at++)
        {
            received[at] |= (byte)(StrayStatus >> (8 * (3 - at)));
        }

        processor.Wait(ByteUs * sent.Length);
        processor.Leave(Words);
    }
}
