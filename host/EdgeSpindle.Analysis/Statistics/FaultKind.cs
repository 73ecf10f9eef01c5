using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Statistics;

/// <summary>One of the <see cref="SignalFaults"/> in words.</summary>
/// <param name="Fault">Its bit.</param>
/// <param name="Name">In files.</param>
/// <param name="Title">For people.</param>
/// <param name="Advice">Its likely cause, and what to do.</param>
public sealed record FaultKind(SignalFaults Fault, string Name, string Title, string Advice)
{
    public static IReadOnlyList<FaultKind> All { get; } =
    [
        new(SignalFaults.LeadOff, "lead_off", "Electrode off", "Clean the skin, use fresh gel and tape the lead down."),
        new(
            SignalFaults.Railed,
            "railed",
            "Out of range",
            "Check the reference and bias electrodes, and the file's unit."),
        new(SignalFaults.Flat, "flat", "Flat", "Check the cable, the choice of channel and the file's unit."),
        new(
            SignalFaults.Movement,
            "movement",
            "Movement",
            "Normal when turning over or awake. If it lasts, an electrode is loose."),
        new(
            SignalFaults.Gap,
            "gap",
            "Samples missing",
            "Time runs on through a gap, so later events keep their place."),
        new(
            SignalFaults.NotEeg,
            "not_eeg",
            "Not EEG",
            "Most likely the headband was off, an electrode had lost contact, or the channel is not an EEG."),
        new(
            SignalFaults.Pop,
            "pop",
            "Electrode pops",
            "Each was left out. Many mean a dry or loose electrode: use fresh gel and tape the lead down."),
        new(
            SignalFaults.Ecg,
            "ecg",
            "Heartbeat (ECG)",
            "It hides spindles and bends stages. Clear beats are subtracted, which makes alerts 0.1 s later. Move the "
                + "reference higher on the mastoid or to the other ear, away from the neck."),
    ];

    public static FaultKind Of(SignalFaults fault) => All.First(kind => kind.Fault == fault);

    /// <summary>Of the faults that cost signal, the one in the most epochs. ECG alone counts as not EEG.</summary>
    public static FaultKind Commonest(IEnumerable<StagedEpoch> epochs) => All
        .Where(kind => kind.Fault != SignalFaults.Ecg)
        .MaxBy(kind => epochs.Count(epoch => epoch.Faults.HasFlag(kind.Fault)
            && (kind.Fault == SignalFaults.NotEeg || !epoch.Faults.HasFlag(SignalFaults.NotEeg))))!;
}
