using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Feeds the detector its channel or derivation, scaled to gain 24, with one sample for every period.
/// </summary>
internal sealed class Detection
{
    private readonly Ads1299Driver _driver;
    private readonly EventOutput _output;
    private readonly DetectorSettings _settings = new();
    private readonly Backlog _backlog = new();
    private Detector? _detector;
    private int _channel, _minusChannel, _channelBits, _scale;
    private bool _isPlain;

    public Detection(Ads1299Driver driver, EventOutput output)
    {
        _driver = driver;
        _output = output;
    }

    public bool IsBehind => !_backlog.IsEmpty;

    /// <summary>The detector, if the driver's routine codes may go straight to it: no sample is waiting.</summary>
    public Detector? Inlet => _backlog.IsEmpty ? _detector : null;

    public SignalFaults Faults => _detector == null ? SignalFaults.None : _detector.Faults;

    /// <summary>Allocates a detector. Null lets go of the last one, to make room for the next model.</summary>
    public void Use(DeviceModel? model) => _detector = model == null ? null : new Detector(model, _settings, _output);

    /// <summary>Takes effect at once.</summary>
    public void SetAlerts(BoardSettings settings)
    {
        _settings.AlertStages = settings[Setting.AlertStages];
        _settings.AlertRefractoryMs = settings[Setting.AlertRefractoryMs];
        _settings.AlertGoal = settings[Setting.AlertGoal];
        _output.PulseMs = settings[Setting.AlertPulseMs];
    }

    public void Start(BoardSettings settings, int firstEpoch)
    {
        _channel = settings[Setting.Channel] - 1;
        _minusChannel = settings[Setting.MinusChannel] - 1;
        _channelBits = (1 << _channel) | (_minusChannel < 0 ? 0 : 1 << _minusChannel);
        _scale = Sampling.Gain / settings[Setting.Gain];
        _isPlain = _scale == 1 && _minusChannel < 0;
        _driver.SelectRoutineCode(_channel, _minusChannel, _scale);
        SetAlerts(settings);
        _output.Reset();
        _detector!.Reset(firstEpoch);
    }

    /// <summary>Takes the driver's last frame. False if it had to be dropped, and must be counted as lost.</summary>
    public bool TryTakeFrame()
    {
        int code = _driver.GetCode(_channel);
        SignalFaults faults = (_driver.LeadOffChannels & _channelBits) == 0 ? SignalFaults.None : SignalFaults.LeadOff;
        if (!_isPlain)
        {
            // The detector knows the rails only of a single channel at gain 24.
            int minus = _minusChannel < 0 ? 0 : _driver.GetCode(_minusChannel);
            if (IsRail(code) || IsRail(minus))
            {
                faults |= SignalFaults.Railed;
            }

            code = (code - minus) * _scale;
        }

        if (!_backlog.IsEmpty)
        {
            return _backlog.TryAdd(code, faults);
        }

        if (faults != SignalFaults.None)
        {
            _detector!.Flag(faults);
        }

        _detector!.Push(code);
        return true;
    }

    public void Lose(int samples) => _backlog.AddLost(samples);

    /// <summary>Works off one sample of the backlog; false if there is none.</summary>
    public bool CatchUp()
    {
        if (_backlog.IsEmpty)
        {
            return false;
        }

        _backlog.Feed(_detector!);
        return true;
    }

    public void EndPulseIfDue() => _output.EndPulseIfDue();

    /// <summary>Does a slice of what is left after the last sample; false once all is reported.</summary>
    public bool FinishSlice()
    {
        bool isBusy = CatchUp() || _detector!.FinishSlice();
        _output.EndPulse();
        return isBusy;
    }

    private static bool IsRail(int code) => ((code + Ads1299Driver.RailOffset) & Ads1299Driver.RailMask) == 0;
}
