using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Reports lost samples. Losses that touch, or that start within a second, share one event, so a board that cannot
/// keep up does not flood its log.
/// </summary>
internal sealed class GapTally
{
    private readonly EventQueue _events;
    private long _start;
    private int _lost;

    public GapTally(EventQueue events) => _events = events;

    /// <summary>All losses since the board started, up to 2^31 - 1.</summary>
    public int Total { get; private set; }

    public void Add(long start, int samples)
    {
        Age(start);
        _start = _lost == 0 ? start : _start;
        _lost += samples;
        Total = samples > int.MaxValue - Total ? int.MaxValue : Total + samples;
    }

    /// <summary>Reports the open gap if a loss at this sample could not join it.</summary>
    public void Age(long sample)
    {
        if (_lost >= Sampling.EpochSamples || (sample - _start >= Sampling.RateHz && sample > _start + _lost))
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (_lost != 0)
        {
            _events.Add(EventKind.Gap, (int)_start, _lost, 0);
            _lost = 0;
        }
    }
}
