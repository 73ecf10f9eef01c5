using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>Where the detector's findings go: into the queue, and alerts to the pin as well.</summary>
internal sealed class EventOutput : IDetectorListener
{
    private readonly EventQueue _events;
    private readonly IOutputPin? _pin;
    private readonly IClock _clock;
    private long _pulseEndUs;
    private bool _isHigh;

    public EventOutput(EventQueue events, IOutputPin? pin, IClock clock)
    {
        _events = events;
        _pin = pin;
        _clock = clock;
        pin?.Write(false);
    }

    public int PulseMs { get; set; }

    /// <summary>Of the night's last finished epoch.</summary>
    public SleepStage Stage { get; private set; } = SleepStage.Unknown;

    public int ConfidencePercent { get; private set; }

    /// <summary>The night's alerts so far.</summary>
    public int Alerts { get; private set; }

    public void Reset()
    {
        Stage = SleepStage.Unknown;
        ConfidencePercent = Alerts = 0;
    }

    public void OnAlert(long sample)
    {
        if (_pin != null && PulseMs != 0)
        {
            _pin.Write(true);
            _isHigh = true;
            _pulseEndUs = _clock.Microseconds + (PulseMs * 1000);
        }

        Alerts++;
        _events.Add(EventKind.Alert, (int)sample, 0, 0);
    }

    public void OnSpindle(
        long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv) =>
        _events.Add(
            EventKind.Spindle,
            (int)startSample,
            lengthSamples | (frequencyCentiHz << 16),
            amplitudeDeciUv | (broadbandDeciUv << 16));

    public void OnEpoch(
        int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent, byte[]? measures)
    {
        Stage = stage;
        ConfidencePercent = confidencePercent;
        int packed = (int)stage | (confidencePercent << 8) | ((int)faults << 16) | (faultyPercent << 24);
        _events.AddEpoch(epoch, packed, measures);
    }

    public void EndPulseIfDue(long nowUs)
    {
        if (_isHigh && nowUs >= _pulseEndUs)
        {
            EndPulse();
        }
    }

    public void EndPulse()
    {
        if (_isHigh)
        {
            _isHigh = false;
            _pin!.Write(false);
        }
    }
}
