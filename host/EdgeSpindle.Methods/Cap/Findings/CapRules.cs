using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Methods.Cap.Findings;

/// <summary>What the rules make of an A phase. The first four count as A phases of NREM sleep.</summary>
public enum PhaseRole
{
    /// <summary>Opens a cycle of a sequence.</summary>
    Cycle,

    /// <summary>Ends the last B phase of a sequence, and is itself outside it.</summary>
    Closing,

    /// <summary>One of only two that are a B phase apart.</summary>
    Pair,

    Isolated,

    /// <summary>Less than 2 s from a longer one, which stands for both.</summary>
    Joined,

    BadDuration,
    OutsideNrem,
}

/// <param name="Phase">As it was scored.</param>
/// <param name="Role">What it counts as.</param>
/// <param name="StartS">With all that is joined to it.</param>
/// <param name="EndS">With all that is joined to it.</param>
/// <param name="BEndS">The end of the B phase that follows it; NaN if none does.</param>
/// <param name="Sequence">Counted from 1; 0 outside one.</param>
public sealed record RuledPhase(
    APhase Phase, PhaseRole Role, double StartS, double EndS, double BEndS = double.NaN, int Sequence = 0);

/// <summary>From A phases and a hypnogram to B phases, cycles and sequences.</summary>
public static class CapRules
{
    private const int LeastCycles = 2;

    // Times that were shifted by a fraction of a second must still meet the limits that they met before.
    private const double RoundingS = 1e-6;

    public static bool IsNrem(SleepStage stage) => stage is SleepStage.N1 or SleepStage.N2 or SleepStage.N3;

    /// <summary>One result for each phase, in time order.</summary>
    public static RuledPhase[] Apply(IEnumerable<APhase> phases, Hypnogram stages)
    {
        RuledPhase[] all = [.. Groups(phases).SelectMany(group => Judge(group, stages))];
        int[] valid = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Role == PhaseRole.Isolated)];
        for (int first = 0, last, sequences = 0; first < valid.Length; first = last + 1)
        {
            last = first;
            while (last + 1 < valid.Length && IsCycle(all[valid[last]], all[valid[last + 1]].StartS, stages))
            {
                last++;
            }

            int sequence = last - first >= LeastCycles ? ++sequences : 0;
            for (int i = first; last > first && i <= last; i++)
            {
                all[valid[i]] = all[valid[i]] with
                {
                    Role = sequence == 0 ? PhaseRole.Pair : i < last ? PhaseRole.Cycle : PhaseRole.Closing,
                    BEndS = i < last ? all[valid[i + 1]].StartS : double.NaN,
                    Sequence = sequence,
                };
            }
        }

        return all;
    }

    /// <summary>The seconds that a stretch has in each epoch that it touches, with that epoch's stage.</summary>
    internal static IEnumerable<(SleepStage Stage, double Seconds)> Pieces(Hypnogram stages, double fromS, double toS)
    {
        for (double edgeS; fromS < toS - RoundingS; fromS = edgeS)
        {
            edgeS = (Math.Floor((fromS + RoundingS) / Sampling.EpochSeconds) + 1) * Sampling.EpochSeconds;
            yield return (stages.At(fromS + RoundingS), Math.Min(edgeS, toS) - fromS);
        }
    }

    private static bool IsCycle(RuledPhase phase, double nextStartS, Hypnogram stages) =>
        IsPhaseLength(nextStartS - phase.EndS)
        && Pieces(stages, phase.StartS, nextStartS).All(piece => IsNrem(piece.Stage));

    private static bool IsPhaseLength(double seconds) =>
        seconds is >= APhase.ShortestS - RoundingS and <= APhase.LongestS + RoundingS;

    /// <summary>Phases with too little between them for a B phase.</summary>
    private static List<List<APhase>> Groups(IEnumerable<APhase> phases)
    {
        List<List<APhase>> groups = [];
        double endS = double.NegativeInfinity;
        foreach (APhase phase in phases.OrderBy(phase => phase.StartS))
        {
            if (phase.StartS - endS >= APhase.ShortestS - RoundingS)
            {
                groups.Add([]);
            }

            groups[^1].Add(phase);
            endS = Math.Max(endS, phase.EndS);
        }

        return groups;
    }

    private static IEnumerable<RuledPhase> Judge(List<APhase> group, Hypnogram stages)
    {
        (double startS, double endS) = (group[0].StartS, group.Max(phase => phase.EndS));
        int longest = group.Index().MaxBy(phase => phase.Item.DurationS).Index;
        PhaseRole role = !IsNrem(stages.At(startS + RoundingS)) ? PhaseRole.OutsideNrem
            : IsPhaseLength(endS - startS) ? PhaseRole.Isolated
            : PhaseRole.BadDuration;
        return group.Select((phase, i) => new RuledPhase(phase, i == longest ? role : PhaseRole.Joined, startS, endS));
    }
}
