using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Methods.Cap.Findings;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Cap;

/// <summary>Adds a night's A phases: a detector's where there is signal, and an expert's where there are any.</summary>
public sealed class CapFinder(ICapDetector detector) : IHostModel
{
    public string Id => $"cap{detector.ModelId}";

    public InputParts Reads => InputParts.None;

    public IReadOnlyList<string> Marks { get; } = [.. APhase.Subtypes.Select(subtype => subtype.ToString())];

    public IReadOnlyList<Notice> Check(NightInput input) => input.Eeg is null && Marked(input) is []
        ? throw new InvalidDataException(
            "A wavelet table has no signal to find A phases in. Give a raw recording, or leave out --cap.")
        : [];

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null) =>
        night.With(input.Eeg is { } eeg
            ? new CapFindings(detector.FindPhases(eeg, progress), detector.ModelId, Marked(input))
            : new CapFindings(Detected: null, ModelId: null, Marked(input)));

    private static APhase[] Marked(NightInput input) => input.Expert is null ? [] : APhase.In(input.Expert);
}
