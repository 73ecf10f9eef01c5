using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware;

/// <summary>Times the passes of the running loop by the board's clock, for ten minutes at most.</summary>
internal sealed class LoopMeter
{
    private const int LongestUs = 600_000_000;

    private readonly IClock _clock;
    private readonly Sampler _sampler;
    private long _startUs, _lastUs;
    private int _busyUs, _longestPassUs, _lostBefore, _lost;

    public LoopMeter(IClock clock, Sampler sampler)
    {
        _clock = clock;
        _sampler = sampler;
    }

    public bool IsOn { get; private set; }

    public void BeginPass() => _lastUs = _clock.Microseconds;

    public void EndPass(bool didWork)
    {
        long nowUs = _clock.Microseconds;
        int passUs = (int)(nowUs - _lastUs);
        _lastUs = nowUs;
        _busyUs += didWork ? passUs : 0;
        _longestPassUs = passUs > _longestPassUs ? passUs : _longestPassUs;
        _lost = _sampler.LostSamples - _lostBefore;
        IsOn = IsOn && nowUs - _startUs < LongestUs;
    }

    public Refusal Bench(bool starts, FrameWriter reply)
    {
        IsOn = starts;
        if (starts)
        {
            _startUs = _lastUs = _clock.Microseconds;
            _busyUs = _longestPassUs = _lost = 0;
            _lostBefore = _sampler.LostSamples;
        }

        reply.Add((int)(_lastUs - _startUs));
        reply.Add(_busyUs);
        reply.Add(_longestPassUs);
        reply.Add(_lost);
        return Refusal.None;
    }
}
