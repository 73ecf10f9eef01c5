using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>Two or more cycles on end, from the start of the first A phase to the end of the last B phase.</summary>
public sealed record CapSequence(double StartS, double EndS, int Cycles);

/// <summary>The usual figures of the cyclic alternating pattern. One with nothing to count is NaN.</summary>
public sealed class CapMeasures
{
    public CapMeasures(IEnumerable<APhase> phases, Hypnogram stages)
    {
        (Stages, Phases) = (stages, CapRules.Apply(phases, stages));
        Sequences =
        [
            .. Cycles.GroupBy(cycle => cycle.Sequence)
                .Select(cycles => new CapSequence(cycles.First().StartS, cycles.Last().BEndS, cycles.Count())),
        ];
    }

    public Hypnogram Stages { get; }

    public IReadOnlyList<RuledPhase> Phases { get; }

    public IReadOnlyList<CapSequence> Sequences { get; }

    /// <summary>The A phases that open the cycles of sequences.</summary>
    public IEnumerable<RuledPhase> Cycles => Phases.Where(phase => phase.Role == PhaseRole.Cycle);

    public double NremMin => Stages.Minutes(CapRules.IsNrem);

    public double CapTimeMin => Sequences.Sum(sequence => sequence.EndS - sequence.StartS) / 60;

    public double RatePercent => 100 * CapTimeMin / NremMin;

    public double MeanSequenceS => 60 * CapTimeMin / Sequences.Count;

    public double MeanCycleS => 60 * CapTimeMin / Cycles.Count();

    public double MeanBPhaseS => Cycles.Sum(cycle => cycle.BEndS - cycle.EndS) / Cycles.Count();

    public double RatePercentIn(SleepStage stage) => 100 * Sequences
        .SelectMany(sequence => CapRules.Pieces(Stages, sequence.StartS, sequence.EndS))
        .Where(piece => piece.Stage == stage).Sum(piece => piece.Seconds) / (60 * Stages.Minutes(stage));

    /// <summary>The A phases of NREM sleep, in a sequence or not: of one subtype, or of all.</summary>
    public IEnumerable<RuledPhase> APhases(CapClass? subtype = null) => Phases.Where(
        phase => phase.Role <= PhaseRole.Isolated && (subtype is null || phase.Phase.Subtype == subtype));

    public double IndexPerHour(CapClass? subtype = null) => 60 * APhases(subtype).Count() / NremMin;

    /// <summary>As <see cref="IndexPerHour"/>, of those alone that open a cycle of a sequence.</summary>
    public double CycleIndexPerHour(CapClass? subtype = null) =>
        60 * APhases(subtype).Count(phase => phase.Role == PhaseRole.Cycle) / NremMin;

    public double Percent(CapClass subtype) => 100.0 * APhases(subtype).Count() / APhases().Count();

    public double MeanAPhaseS(CapClass? subtype = null) =>
        APhases(subtype).Sum(phase => phase.EndS - phase.StartS) / APhases(subtype).Count();

    /// <summary>A against B in each second that both have as NREM sleep.</summary>
    public ConfusionMatrix Against(CapMeasures expert)
    {
        int seconds = Stages.EndEpoch * Sampling.EpochSeconds;
        CapClass[] marked = APhase.BySecond(expert.Phases.Select(ruled => ruled.Phase), seconds);
        CapClass[] found = APhase.BySecond(Phases.Select(ruled => ruled.Phase), seconds);
        var matrix = new ConfusionMatrix(2);
        foreach (int second in Enumerable.Range(0, seconds)
            .Where(second => CapRules.IsNrem(Stages.At(second)) && CapRules.IsNrem(expert.Stages.At(second))))
        {
            matrix.Add(marked[second] == CapClass.B ? 0 : 1, found[second] == CapClass.B ? 0 : 1);
        }

        return matrix;
    }
}
