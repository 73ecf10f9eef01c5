using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page.Drawing;

namespace EdgeSpindle.Reports.Page;

/// <summary>The charts with an axis of stages, which several sections draw.</summary>
public static class StageCharts
{
    private const int EpochS = Sampling.EpochSeconds;

    // From the bottom of a hypnogram to its top.
    private static readonly SleepStage[] Levels =
        [SleepStage.N3, SleepStage.N2, SleepStage.N1, SleepStage.Rem, SleepStage.Wake];

    public static Html ByStage(string events, Func<SleepStage, Density> densityIn)
    {
        double[] densities = [.. Hypnogram.FiveStages.Select(stage => densityIn(stage).PerMinute)];
        var chart = new Chart(
            Axis.Of(Hypnogram.FiveStages.Select(stage => stage.Name())) with { Title = "the detector's stage" },
            Axis.Above(densities.Select(density => 1.15 * density)));
        foreach ((int slot, double density) in densities.Index())
        {
            chart.Boxes([(slot - 0.3, slot + 0.3, 0, density)], ((SleepStage)slot).Style())
                .Note(slot, double.IsNaN(density) ? 0 : density, Html.Of($"{density:0.0}").ToString());
        }

        return chart.Draw($"{events} per minute, by stage");
    }

    public static Chart Stages(Hypnogram hypnogram, Axis time, double warmUpS)
    {
        List<(SleepStage Stage, double FromS, double ToS)> runs = [];
        foreach ((int index, SleepStage stage) in hypnogram.Stages.Index())
        {
            double startS = (double)(hypnogram.FirstEpoch + index) * EpochS;
            if (runs is [.., var last] && last.Stage == stage)
            {
                runs[^1] = last with { ToS = startS + EpochS };
            }
            else
            {
                runs.Add((stage, startS, startS + EpochS));
            }
        }

        var chart = new Chart(time, Axis.Of(Levels.Select(stage => stage == SleepStage.Wake ? "Wake" : stage.Name())));
        if (warmUpS > 0)
        {
            chart.Band(0, warmUpS, "warm-up");
        }

        chart.Boxes(runs.Where(r => r.Stage == SleepStage.Unknown).Select(r => (r.FromS, r.ToS, -1.0, 5.0)), "blank");
        chart.Boxes(
            runs.Zip(runs.Skip(1))
                .Where(step => step.First.Stage != SleepStage.Unknown && step.Second.Stage != SleepStage.Unknown)
                .Select(step => (step.First.ToS, step.First.ToS, Level(step.First.Stage), Level(step.Second.Stage))),
            "step");
        foreach (SleepStage stage in Levels)
        {
            chart.Boxes(
                runs.Where(r => r.Stage == stage).Select(r => (r.FromS, r.ToS, Level(stage) - 0.3, Level(stage) + 0.3)),
                stage.Style());
        }

        return chart;
    }

    private static double Level(SleepStage stage) => Array.IndexOf(Levels, stage);
}
