using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The detector: its model, its settings, and the start and end of its night.</summary>
internal sealed class Detection(EventOutput output, Backlog backlog, EegKeeper? keeper)
{
    private readonly DetectorSettings _settings = new() { Stimulation = output.Settings };

    public Detector? Detector { get; private set; }

    public SignalFaults Faults => Detector == null ? SignalFaults.None : Detector.Faults;

    /// <summary>Allocates a detector. Null lets go of the last one, to make room for the next model.</summary>
    public void Use(DeviceModel? model) =>
        Detector = model == null ? null : new Detector(model, _settings, output) { EegListener = keeper };

    /// <summary>Takes effect at once. A night that is running notes a new protocol.</summary>
    public void Follow(BoardSettings settings, bool isInNight)
    {
        bool wasOn = output.Settings[Setting.Trigger] != 0, isSame = settings.HasProtocolOf(output.Settings);
        _settings.AlertStages = settings[Setting.AlertStages];
        _settings.AlertRefractoryMs = settings[Setting.AlertRefractoryMs];
        _settings.AlertGoal = settings[Setting.AlertGoal];
        output.Settings.CopyFrom(settings);
        if (isInNight && !isSame && (wasOn || settings[Setting.Trigger] != 0))
        {
            Detector!.UpdateStimulation();
            NoteProtocol();
        }
    }

    /// <summary>Call it once the night's log is open.</summary>
    public void Start(BoardSettings settings, int night, int firstEpoch)
    {
        Follow(settings, isInNight: false);
        output.Reset();
        keeper?.Begin(night);
        Detector!.Reset(firstEpoch);
        if (settings[Setting.Trigger] != 0)
        {
            NoteProtocol();
        }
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
        output.Silence();
        return isBusy;
    }

    // The trigger comes last, which tells a reader that the protocol is whole.
    private void NoteProtocol()
    {
        for (int setting = BoardSettings.Total - 1; setting >= (int)Setting.Trigger; setting--)
        {
            output.Note(EventKind.ProtocolSetting, setting, output.Settings[(Setting)setting]);
        }
    }
}
