using EdgeSpindle.Core;
using EdgeSpindle.Core.Checks;

namespace EdgeSpindle.Analysis;

/// <summary>Completes the live verdicts on signal that is not EEG, with the whole night in view.</summary>
public static class NotEegStretches
{
    // Nobody puts a headband on for under five minutes, so a shorter spell between two stretches is a rustle.
    internal const int LeastEpochsWorn = 10;

    /// <summary>The same epochs, with each stretch marked whole and across short breaks.</summary>
    public static StagedEpoch[] Mark(IReadOnlyList<StagedEpoch> epochs)
    {
        bool[] isMarked = [.. epochs.Select(epoch => epoch.IsNotEeg)];

        int[] measured = [.. epochs.Index().Where(epoch => epoch.Item.Measures is not null).Select(e => e.Index)];
        foreach (int place in Rejected(epochs, measured).Concat(Rejected(epochs, [.. measured.Reverse()])))
        {
            isMarked[place] = true;
        }

        int[] marked = [.. Enumerable.Range(0, epochs.Count).Where(place => isMarked[place])];
        foreach ((int last, int next) in marked.Zip(marked.Skip(1)).Where(p => p.Second - p.First <= LeastEpochsWorn))
        {
            isMarked.AsSpan(last..next).Fill(true);
        }

        return [.. epochs.Select((epoch, place) => !isMarked[place] ? epoch : epoch with
        {
            Stage = SleepStage.Unknown,
            Confidence = 0,
            Faults = epoch.Faults | SignalFaults.NotEeg,
            FaultyShare = 1,
        })];
    }

    /// <summary>
    /// The places that the detector's own check turns against when it meets them in this order, with those that led
    /// to each verdict, and without those that only waited for it to turn back.
    /// </summary>
    private static IEnumerable<int> Rejected(IReadOnlyList<StagedEpoch> epochs, int[] order)
    {
        var check = new EegCheck();
        int first = -1;
        for (int i = 0; i < order.Length; i++)
        {
            check.Add([.. epochs[order[i]].Measures!.Values], epochs[order[i]].Faults);
            if (first < 0 && !check.IsEeg)
            {
                first = i + 1 - check.SuspectEpochs;
            }

            if (first >= 0 && (check.IsEeg || i == order.Length - 1))
            {
                foreach (int place in order[first..(check.IsEeg ? i - 1 : i + 1)])
                {
                    yield return place;
                }

                first = -1;
            }
        }
    }
}
