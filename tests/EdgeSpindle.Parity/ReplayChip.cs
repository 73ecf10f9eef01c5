using System;
using EdgeSpindle.Core;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Parity;

/// <summary>
/// Just enough of an ADS1299 to hand the driver a signal, on channel 1 or as channel 1 less channel 2, and the clock.
/// </summary>
internal sealed class ReplayChip(Signal signal, bool isDerivation) : IWordBus, IInputPin, IClock
{
    private readonly byte[] _registers = new byte[24];
    private readonly byte[] _write = new byte[32], _read = new byte[32];
    private bool _isStarted, _isAtEdge;
    private int _code;

    public bool IsHigh { get; private set; } = true;

    // Past 2^32, so that no 32-bit slip goes unseen.
    public long Microseconds { get; private set; } = 5_000_000_000;

    public int Conversions { get; private set; }

    public void Wait(int microseconds) => Microseconds += microseconds;

    /// <summary>
    /// Lets time pass until just before the next sample, and in the next call until the first that is not lost. False
    /// if none will come.
    /// </summary>
    public bool TryConvert()
    {
        while (_isStarted && IsHigh && Conversions < signal.Length)
        {
            _isAtEdge = !_isAtEdge;
            Wait(_isAtEdge ? (1_000_000 / Sampling.RateHz) - 1 : 1);
            if (_isAtEdge)
            {
                if (_code != Signal.Lost)
                {
                    return true;
                }

                continue;
            }

            Conversions++;
            _code = signal.Next();
            IsHigh = _code == Signal.Lost;
        }

        return !IsHigh;
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        for (int i = 0; i < write.Length; i++)
        {
            _write[2 * i] = (byte)write[i];
            _write[(2 * i) + 1] = (byte)(write[i] >> 8);
        }

        Answer(_write, _read);
        for (int i = 0; i < read.Length; i++)
        {
            read[i] = (ushort)(_read[2 * i] | (_read[(2 * i) + 1] << 8));
        }
    }

    private void Answer(byte[] write, byte[] read)
    {
        int opcode = write[0];
        IsHigh = true;
        if (opcode == 0x12)
        {
            read[1] = 0xC0;
            read[2] = read[3] = 0;
            int common = isDerivation && _code != -Sampling.FullScaleCode ? (Conversions % 999 * 1001) - 500_000 : 0;
            Put(read, 4, _code + common);
            Put(read, 7, common);
        }
        else if (opcode >= 0x40)
        {
            Array.Copy(write, 2, _registers, opcode - 0x40, write[1] + 1);
        }
        else if (opcode >= 0x20)
        {
            _registers[0] = 0x3E;
            Array.Copy(_registers, opcode - 0x20, read, 2, write[1] + 1);
        }
        else
        {
            _isStarted = opcode == 0x08;
        }
    }

    private static void Put(byte[] frame, int at, int code)
    {
        frame[at] = (byte)(code >> 16);
        frame[at + 1] = (byte)(code >> 8);
        frame[at + 2] = (byte)code;
    }
}
