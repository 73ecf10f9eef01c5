using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Core.Stimulation;

/// <summary>When a protocol allows a stimulus: by stage, stable sleep, block, pause and the night's limit.</summary>
public sealed class StimulusRules
{
    /// <summary>The least time between triggers that can be set.</summary>
    public const int LeastIntervalMs = 400;

    private const int N2AndN3 = (1 << (int)SleepStage.N2) | (1 << (int)SleepStage.N3);

    // After any fault: the slow-wave tracker looks this far back.
    private const int SettlingSamples = 2 * Sampling.RateHz;

    private readonly BoardSettings _protocol;
    private long _firstSample, _pausedUntil;
    private int _stages, _stableEpochs, _given;
    private SleepStage _stage;
    private bool _isEeg, _isStable;

    /// <summary>Reads the protocol at each use, and its stages at <see cref="Follow"/>.</summary>
    internal StimulusRules(BoardSettings protocol) => _protocol = protocol;

    /// <summary>The stages of a protocol, as in <see cref="DetectorSettings.AlertStages"/>.</summary>
    public static int StagesOf(BoardSettings protocol) =>
        protocol[Setting.StimulusStages] != 0 ? protocol[Setting.StimulusStages]
        : protocol[Setting.Trigger] == (int)StimulusTrigger.Spindle ? DetectorSettings.EveryStage
        : N2AndN3;

    /// <summary>The least time between its triggers.</summary>
    public static int IntervalMsOf(BoardSettings protocol) =>
        protocol[Setting.IntervalMs] != 0 ? protocol[Setting.IntervalMs]
        : protocol[Setting.Trigger] == (int)StimulusTrigger.Spindle ? LeastIntervalMs
        : protocol[Setting.Trigger] == (int)StimulusTrigger.SlowWave ? 2500
        : 5000;

    internal void Reset(long firstSample)
    {
        _firstSample = _pausedUntil = firstSample;
        _given = 0;
    }

    /// <summary>A protocol begins. The night's count goes on, and stable sleep is counted anew.</summary>
    internal void Follow(long sample, SleepStage stage, bool isEeg)
    {
        _stages = StagesOf(_protocol);
        _stage = stage;
        _isEeg = isEeg;
        _stableEpochs = 0;
        _isStable = _protocol[Setting.StableMinutes] == 0;
        Pause(sample, isAroused: false);
    }

    internal void TakeEpoch(long sample, SleepStage stage, bool isEeg)
    {
        if (stage == SleepStage.Wake && _stage is not (SleepStage.Wake or SleepStage.Unknown))
        {
            Pause(sample, isAroused: true);
        }

        _stage = stage;
        _isEeg = isEeg;
        bool isAsleep = stage is not (SleepStage.Wake or SleepStage.Unknown);
        _stableEpochs = isAsleep && ((_stages >> (int)stage) & 1) != 0 ? _stableEpochs + 1 : 0;
        _isStable = (_isStable && isAsleep)
            || _stableEpochs * Sampling.EpochSeconds >= 60 * _protocol[Setting.StableMinutes];
    }

    /// <summary>Holds stimuli back after a fault, and for the protocol's pause after arousal or movement.</summary>
    internal void Pause(long sample, bool isAroused)
    {
        int samples = isAroused ? _protocol[Setting.PauseSeconds] * Sampling.RateHz : 0;
        long end = sample + (samples > SettlingSamples ? samples : SettlingSamples);
        _pausedUntil = end > _pausedUntil ? end : _pausedUntil;
    }

    internal void Count() => _given++;

    internal bool Allows(long sample)
    {
        if (sample < _pausedUntil || ((_stages >> (int)_stage) & 1) == 0 || !_isEeg || !_isStable)
        {
            return false;
        }

        int limit = _protocol[Setting.StimulusLimit], on = _protocol[Setting.BlockOnSeconds];
        return (limit == 0 || _given < limit)
            && (on == 0 || (sample - _firstSample) / Sampling.RateHz % (on + _protocol[Setting.BlockOffSeconds]) < on);
    }
}
