using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Device;

/// <summary>Puts the reports of one connection after another onto the time axis of the first.</summary>
internal sealed class Splice(ILiveListener night, LiveSetup setup, TimeProvider time)
    : ILiveListener, IBatteryListener, IExperimentListener
{
    private readonly IExperimentListener? _experiment = night as IExperimentListener;
    private DateTimeOffset _reachedAt = time.GetUtcNow();
    private long _offset;
    private int _nextEpoch = -1;

    /// <summary>The sample after the last that was heard of.</summary>
    public long Reached { get; private set; } = setup.FirstSample;

    /// <summary>Whether this is a later connection than the first.</summary>
    public bool HasResumed { get; private set; }

    /// <summary>Whether a connection that starts at this sample of its own lies after the last one.</summary>
    public bool Continues(long sample) => sample + _offset >= Reached;

    /// <summary>Reports the gap before a connection, and returns its length.</summary>
    /// <param name="first">The connection's own index of its first sample.</param>
    /// <param name="keepsCount">It counts as the one before did. If not, the wall clock places it.</param>
    public long Resume(long first, bool keepsCount)
    {
        long away = Math.Max(1, (long)((time.GetUtcNow() - _reachedAt).TotalSeconds * Sampling.RateHz));
        _offset = keepsCount ? _offset : Reached + away - first;
        _nextEpoch = _nextEpoch >= 0 ? _nextEpoch : (int)(setup.FirstSample / Sampling.EpochSamples);
        HasResumed = true;
        long gap = first + _offset - Reached;
        if (gap > 0)
        {
            night.OnGap(Reached, gap);
        }

        Reach(first);
        return gap;
    }

    public void OnSamples(long firstSample, ReadOnlySpan<int> codes)
    {
        night.OnSamples(firstSample + _offset, codes);
        Reach(firstSample + (codes.Length / setup.Channels));
    }

    public void OnStatus(long sample, SignalFaults faults, int leadOffChannels) =>
        night.OnStatus(Reach(sample), faults, leadOffChannels);

    public void OnAlert(long sample) => night.OnAlert(Reach(sample));

    public void OnSpindle(
        long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv) =>
        night.OnSpindle(startSample + _offset, lengthSamples, frequencyCentiHz, amplitudeDeciUv, broadbandDeciUv);

    // A detector that started anew has epochs of its own. Each takes the place of the one that it overlaps most.
    public void OnEpoch(
        int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent, byte[]? measures)
    {
        int place = epoch + (int)Math.Round((double)_offset / Sampling.EpochSamples);
        for (int missing = _nextEpoch; missing >= 0 && missing < place; missing++)
        {
            night.OnEpoch(missing, SleepStage.Unknown, 0, SignalFaults.Gap, 100, null);
        }

        if (place >= _nextEpoch)
        {
            _nextEpoch = place + 1;
            night.OnEpoch(place, stage, confidencePercent, faults, faultyPercent, measures);
        }
    }

    public void OnGap(long startSample, long lengthSamples) =>
        night.OnGap(Reach(startSample + lengthSamples) - lengthSamples, lengthSamples);

    // After a restart, the board's clock has another zero.
    public void OnBoardTime(long sample, long milliseconds)
    {
        if (_offset == 0)
        {
            night.OnBoardTime(sample, milliseconds);
        }
    }

    public void OnWallTime(long sample, DateTimeOffset when) => night.OnWallTime(sample + _offset, when);

    public void OnEnd(long sample) => night.OnEnd(sample + _offset);

    public void OnWarning(string text) => night.OnWarning(text);

    public void OnBattery(long sample, int millivolts) =>
        (night as IBatteryListener)?.OnBattery(sample + _offset, millivolts);

    public void OnStimulus(long sample, StimulusTrigger trigger, bool isSham) =>
        _experiment?.OnStimulus(sample + _offset, trigger, isSham);

    public void OnProtocol(long sample, BoardSettings settings) => _experiment?.OnProtocol(sample + _offset, settings);

    public void OnMissedStimulus(long sample) => _experiment?.OnMissedStimulus(sample + _offset);

    public void OnMarker(long sample, string text) => _experiment?.OnMarker(sample + _offset, text);

    private long Reach(long own)
    {
        if (own + _offset > Reached)
        {
            (Reached, _reachedAt) = (own + _offset, time.GetUtcNow());
        }

        return own + _offset;
    }
}
