using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The detector: its model, its settings, and the start and end of its night.</summary>
internal sealed class Detection(EventOutput output, Backlog backlog, EegKeeper? keeper)
{
    private readonly DetectorSettings _settings = new();

    public Detector? Detector { get; private set; }

    public SignalFaults Faults => Detector == null ? SignalFaults.None : Detector.Faults;

    /// <summary>Allocates a detector. Null lets go of the last one, to make room for the next model.</summary>
    public void Use(DeviceModel? model) =>
        Detector = model == null ? null : new Detector(model, _settings, output) { EegListener = keeper };

    /// <summary>Takes effect at once.</summary>
    public void SetAlerts(BoardSettings settings)
    {
        _settings.AlertStages = settings[Setting.AlertStages];
        _settings.AlertRefractoryMs = settings[Setting.AlertRefractoryMs];
        _settings.AlertGoal = settings[Setting.AlertGoal];
        output.PulseMs = settings[Setting.AlertPulseMs];
    }

    public void Start(BoardSettings settings, int night, int firstEpoch)
    {
        SetAlerts(settings);
        output.Reset();
        keeper?.Begin(night);
        Detector!.Reset(firstEpoch);
    }

    public void PublishEeg() => keeper?.Publish();

    /// <summary>Does a slice of what is left after the last sample; false once all is reported.</summary>
    public bool FinishSlice()
    {
        bool isBehind = backlog.Count != 0;
        if (isBehind)
        {
            backlog.Feed(Detector!, isShort: false);
        }

        bool isBusy = isBehind || Detector!.FinishSlice();
        output.EndPulse();
        return isBusy;
    }
}
