using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Where the detector's findings go: into the queue, and to the outputs. Those follow stimuli while there is a
/// protocol, and else alerts.
/// </summary>
internal sealed class EventOutput(EventQueue events, Outputs outputs, Sampler sampler, IClock clock)
    : IDetectorListener, IStimulusListener
{
    // A stimulus that cannot come within this time of its sample is left out: it is 14° of a slow wave.
    private const int MostLateUs = 40_000;

    private readonly EventQueue _events = events;
    private long _nextWorkUs = Outputs.Never, _stimulusUs = Outputs.Never;
    private int _stimulusSample, _stimulusWord;
    private bool _isSham;

    /// <summary>The settings in force.</summary>
    public BoardSettings Settings { get; } = new();

    public bool HasSounder => outputs.HasSounder;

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
        if (Settings[Setting.Trigger] == (int)StimulusTrigger.Off)
        {
            outputs.Pulse(clock.Microseconds, Settings[Setting.AlertPulseMs]);
            _nextWorkUs = outputs.NextEndUs;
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

    public void OnStimulus(long sample, StimulusTrigger trigger, bool isSham)
    {
        // Only a board that is far behind gets a stimulus before it has looked at the last.
        if (_stimulusUs != Outputs.Never)
        {
            Stimulate(clock.Microseconds);
        }

        _stimulusSample = (int)sample;
        _stimulusWord = (int)trigger | (isSham ? 1 << 8 : 0);
        _isSham = isSham;
        _stimulusUs = sampler.MicrosecondsOf(sample);
        Work(clock.Microseconds);
    }

    /// <summary>Notes something that happens now.</summary>
    public void Note(EventKind kind, int first, int second) => _events.Add(kind, (int)sampler.Next, first, second);

    /// <summary>Gives a stimulus that no protocol has asked for.</summary>
    public void Try(int volume)
    {
        long nowUs = clock.Microseconds;
        Give(nowUs, volume);
        Work(nowUs);
    }

    /// <summary>Switches the outputs as they fall due.</summary>
    public void Tend(long nowUs)
    {
        if (nowUs >= _nextWorkUs)
        {
            Work(nowUs);
        }
    }

    /// <summary>At the end of a night.</summary>
    public void Silence()
    {
        _nextWorkUs = _stimulusUs = Outputs.Never;
        outputs.EndWhatIsDue(Outputs.Never - 1);
    }

    private void Work(long nowUs)
    {
        outputs.EndWhatIsDue(nowUs);
        if (nowUs >= _stimulusUs)
        {
            Stimulate(clock.Microseconds);
        }

        long endUs = outputs.NextEndUs;
        _nextWorkUs = endUs < _stimulusUs ? endUs : _stimulusUs;
    }

    // A sham is left out as a stimulus would be, so that the conditions stay alike.
    private void Stimulate(long nowUs)
    {
        bool isInTime = nowUs - _stimulusUs <= MostLateUs;
        if (isInTime && !_isSham)
        {
            Give(nowUs, Settings[Setting.Volume]);
        }

        _stimulusUs = Outputs.Never;
        _events.Add(isInTime ? EventKind.Stimulus : EventKind.MissedStimulus, _stimulusSample, _stimulusWord, 0);
    }

    private void Give(long nowUs, int volume)
    {
        outputs.Pulse(nowUs, Settings[Setting.AlertPulseMs]);
        outputs.Sound(nowUs, Settings[Setting.SoundMs], volume);
    }
}
