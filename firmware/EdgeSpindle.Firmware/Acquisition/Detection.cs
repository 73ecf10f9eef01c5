using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Feeds the detector its channel or derivation, scaled to gain 24, with one sample for every period.
/// </summary>
internal sealed class Detection
{
    // An alert that has waited behind this many samples, 0.2 s, would come after much of its spindle.
    private const int LateBacklog = 50;

    private readonly Ads1299Driver _driver;
    private readonly EventOutput _output;
    private readonly Strain _strain;
    private readonly DetectorSettings _settings = new();
    private readonly Backlog _backlog = new();
    private Detector? _detector;
    private int _alertStages;

    public Detection(Ads1299Driver driver, EventOutput output, Strain strain)
    {
        _driver = driver;
        _output = output;
        _strain = strain;
    }

    public bool IsBehind => _backlog.Count != 0;

    /// <summary>About how many samples have been read and wait for the detector.</summary>
    public int Waiting => _backlog.Count;

    /// <summary>Whether so many wait that no alerts are given.</summary>
    public bool IsLate => _backlog.Count >= LateBacklog;

    /// <summary>The detector, if the driver's routine codes may go straight to it: no sample is waiting.</summary>
    public Detector? Inlet => _backlog.Count == 0 ? _detector : null;

    public SignalFaults Faults => _detector == null ? SignalFaults.None : _detector.Faults;

    /// <summary>Allocates a detector. Null lets go of the last one, to make room for the next model.</summary>
    public void Use(DeviceModel? model) => _detector = model == null ? null : new Detector(model, _settings, _output);

    /// <summary>Takes effect at once.</summary>
    public void SetAlerts(BoardSettings settings)
    {
        _settings.AlertStages = _alertStages = settings[Setting.AlertStages];
        _settings.AlertRefractoryMs = settings[Setting.AlertRefractoryMs];
        _settings.AlertGoal = settings[Setting.AlertGoal];
        _output.PulseMs = settings[Setting.AlertPulseMs];
    }

    public void Start(BoardSettings settings, int firstEpoch)
    {
        _driver.SelectRoutineCode(
            settings[Setting.Channel] - 1, settings[Setting.MinusChannel] - 1, Sampling.Gain / settings[Setting.Gain]);
        SetAlerts(settings);
        _output.Reset();
        _strain.Reset();
        _detector!.Reset(firstEpoch);
    }

    /// <summary>Puts a sample behind those that wait.</summary>
    public void Queue(int code, SignalFaults faults)
    {
        if (faults != SignalFaults.None)
        {
            _backlog.AddFaults(faults);
        }

        _backlog.Add(code);
        if (IsLate)
        {
            _strain.AddLate(1);
        }
    }

    public void Lose(int samples) => _backlog.AddLost(samples);

    /// <summary>Works off a slice of the backlog, which must not be empty.</summary>
    public void CatchUp()
    {
        _settings.AlertStages = IsLate ? 0 : _alertStages;
        _backlog.Feed(_detector!);
    }

    /// <summary>Does a slice of what is left after the last sample; false once all is reported.</summary>
    public bool FinishSlice()
    {
        bool isBusy = IsBehind;
        if (isBusy)
        {
            CatchUp();
        }

        isBusy = isBusy || _detector!.FinishSlice();
        _output.EndPulse();
        return isBusy;
    }
}
