using EdgeSpindle.Core;

namespace EdgeSpindle.Learning.Stages;

/// <summary>
/// Hours of wake, made of the wake that a night has. Most inputs of the stage classifier are relative to the night so
/// far, so a model that knew only nights with sleep in them would find some in any recording.
/// </summary>
internal static class LongWake
{
    private const int LeastEpochs = 20, ShortestRun = 100, LongestRun = 420;

    // Stretches are kept whole, so that the changes from epoch to epoch stay real.
    private const int ShortestStretch = 8, LongestStretch = 40;

    /// <summary>The places in the night to take epochs from; none if it has too little wake.</summary>
    public static List<int> Draw(IReadOnlyList<SleepStage> stages, Random random)
    {
        int[] wake = [.. Enumerable.Range(0, stages.Count).Where(epoch => stages[epoch] == SleepStage.Wake)];
        List<int> run = [];
        for (int length = random.Next(ShortestRun, LongestRun); wake.Length >= LeastEpochs && run.Count < length;)
        {
            run.AddRange(wake.Skip(random.Next(wake.Length)).Take(random.Next(ShortestStretch, LongestStretch)));
        }

        return run;
    }
}
