using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>
/// Finds a Cyton's packets in a stream of bytes, and counts those that are missing. Packets have no checksum, so one
/// that does not continue the count is believed only when the next continues from it.
/// </summary>
public sealed class CytonDecoder
{
    private const int CounterPeriod = 256;

    // Serial adapters deliver in bursts of up to half a second, which must not look like a turn of the counter.
    private const int SilenceSlackSamples = CounterPeriod / 4;

    private readonly List<byte> _bytes = [];
    private int _start;
    private int? _expected;
    private double _silentSamples;

    /// <summary>Takes bytes that have arrived.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        _bytes.RemoveRange(0, _start);
        _start = 0;
        _bytes.AddRange(bytes);
    }

    /// <summary>
    /// Notes time spent waiting for bytes. The counter turns every second; silence tells how often it did.
    /// </summary>
    public void AddSilence(TimeSpan time) => _silentSamples += time.TotalSeconds * Sampling.RateHz;

    /// <summary>Takes the next packet, if a whole one is there.</summary>
    /// <param name="codes">Gets its eight codes.</param>
    /// <param name="lost">How many samples are missing before it.</param>
    public bool TryTake(Span<int> codes, out int lost)
    {
        for (lost = 0; _bytes.Count - _start >= CytonPacket.Bytes; _start++)
        {
            if (CounterAt(_start) is not int counter)
            {
                continue;
            }

            if (counter != _expected)
            {
                if (_bytes.Count - _start < 2 * CytonPacket.Bytes)
                {
                    return false;
                }

                int? next = CounterAt(_start + CytonPacket.Bytes);
                if (next != (counter + 1) % CounterPeriod || (next == _expected && _silentSamples < CounterPeriod / 2))
                {
                    // Noise that looks like a packet, a damaged counter, or the last packet sent twice.
                    continue;
                }

                lost = (counter - (_expected ?? counter) + CounterPeriod) % CounterPeriod;
                lost += lost == 0
                    ? 0
                    : CounterPeriod * (int)((_silentSamples + SilenceSlackSamples - lost) / CounterPeriod);
            }

            for (int channel = 0; channel < CytonPacket.Channels; channel++)
            {
                int at = _start + CytonPacket.CodesOffset + (3 * channel);
                codes[channel] = ((sbyte)_bytes[at] << 16) | (_bytes[at + 1] << 8) | _bytes[at + 2];
            }

            (_expected, _silentSamples) = ((counter + 1) % CounterPeriod, 0);
            _start += CytonPacket.Bytes;
            return true;
        }

        return false;
    }

    private int? CounterAt(int start) =>
        _bytes[start] == CytonPacket.Start
            && _bytes[start + CytonPacket.Bytes - 1] is >= CytonPacket.FirstEnd and <= CytonPacket.LastEnd
            ? _bytes[start + CytonPacket.CounterOffset]
            : null;
}
