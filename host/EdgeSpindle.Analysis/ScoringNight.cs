using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>A night of which there is only an expert's scoring, for the methods that can work from marks.</summary>
internal sealed class ScoringNight
{
    private readonly Scoring _marks;
    private readonly Scoring _stages;
    private readonly IHostModel[] _methods;

    /// <param name="marks">Holds the events.</param>
    /// <param name="hypnogram">Holds the stages, if <paramref name="marks"/> does not.</param>
    /// <param name="methods">Those that read no marks are left out, with a warning.</param>
    public ScoringNight(Scoring marks, Scoring? hypnogram, IReadOnlyList<IHostModel> methods)
    {
        _stages = hypnogram ?? marks;
        _methods = [.. methods.Where(method => Holds(marks, method.Marks))];
        if (_methods.Length == 0)
        {
            string wanted = string.Join(", ", methods.SelectMany(method => method.Marks));
            throw new InvalidDataException(
                $"{marks.Path} is a scoring without the marks {wanted}. Give the recording, to have them detected.");
        }

        if (DurationS == 0)
        {
            throw new InvalidDataException(
                $"{_stages.Path} has no sleep stages to judge the marks by. Give them with --hypnogram.");
        }

        _marks = hypnogram is null ? marks : marks.AlignTo(hypnogram.Start, DurationS);
        Notice[] leftOut = _methods.Length == methods.Count
            ? []
            : [new($"{marks.Path} is a scoring and has no signal, so the methods that need one are left out.", true)];
        Notices = [.. leftOut, .. _marks.Notices.Union(_stages.Notices)];
    }

    public IReadOnlyList<Notice> Notices { get; }

    private double DurationS => (double)_stages.Stages.Count * Sampling.EpochSeconds;

    public static bool Holds(Scoring scoring, IEnumerable<string> labels) =>
        scoring.Events.Any(mark => labels.Contains(mark.Label, StringComparer.OrdinalIgnoreCase));

    public NightResult Analyze()
    {
        var input = new NightInput(Eeg: null) { Expert = _marks };
        var scored = new NightResult
        {
            Source = Path.GetFileName(_marks.Path),
            ModelId = "none",
            StartTime = _stages.Start,
            DurationS = DurationS,
            Epochs = [.. _stages.Stages.Select((stage, epoch) => new StagedEpoch(
                epoch, (double)epoch * Sampling.EpochSeconds, stage, double.NaN, SignalFaults.None, double.NaN))],
        };
        return _methods.Aggregate(scored, (night, method) => method.Revise(input, night));
    }
}
