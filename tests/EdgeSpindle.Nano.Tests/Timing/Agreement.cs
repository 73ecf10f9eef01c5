using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>How much of some nights' spindles and stages another run of each has found.</summary>
internal sealed class Agreement
{
    private readonly List<EventScore> _spindles = [];
    private int _epochs, _sameStages;

    public double SameSpindles => EventScore.Pool(_spindles).Recall;

    public double SpindleF1 => EventScore.Pool(_spindles).F1;

    public double SameStages => (double)_sameStages / _epochs;

    public void Add(NightResult expected, NightResult found)
    {
        var marks = new ExpertMarks(expected.Spindles.Select(spindle => new Interval(spindle.StartS, spindle.EndS)));
        _spindles.Add(marks.Score(found.Spindles));
        _epochs += expected.Epochs.Count;
        _sameStages += expected.Epochs.Zip(found.Epochs).Count(pair => pair.First.Stage == pair.Second.Stage);
    }

    public override string ToString() =>
        $"{100 * SameSpindles:0.0} % of spindles (F1 {SpindleF1:0.000}), {100 * SameStages:0.0} % of stages";
}
