using System.Globalization;
using System.Text.Json;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.Cap.Findings;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Tests.Cap;

public sealed class CapRulesTests
{
    private const string AllN2 = "2222222222";

    [FactWith(Needs.Data | Needs.Python)]
    public void Six_expert_scorings_give_what_an_independent_calculation_gives()
    {
        string[] paths = Directory.GetFiles(Repository.Data("cap"));
        ProcessResult run = ChildProcess.Run(
            Prerequisites.Python, [Repository.File("tests/EdgeSpindle.Methods.Tests/Cap/cap_rules.py"), .. paths]);
        Assert.True(run.ExitCode == 0, run.Error);
        double[][] expected = JsonSerializer.Deserialize<double[][]>(run.Output)!;

        Assert.Equal(6, paths.Length);
        Assert.All(paths, (path, i) =>
        {
            Scoring scoring = Scoring.Read(path);
            var cap = new CapMeasures(APhase.In(scoring), new Hypnogram(scoring.Stages));
            double[] figures =
            [
                cap.RatePercent, cap.CapTimeMin, cap.Sequences.Count, cap.Cycles.Count(), cap.MeanBPhaseS,
                .. APhase.Subtypes.Select(subtype => cap.IndexPerHour(subtype)),
            ];
            Assert.Equal(expected[i], figures, (a, b) => Math.Abs(a - b) < 1e-9);
        });
    }

    [Theory]
    [InlineData("", AllN2, "", 0)]
    [InlineData("10-15", AllN2, "Isolated", 0)]
    [InlineData("10-15 30-35", AllN2, "Pair Pair", 0)]
    [InlineData("10-15 30-35 50-55", AllN2, "Cycle Cycle Closing", 40)]
    [InlineData("50-55 10-15 30-35", AllN2, "Cycle Cycle Closing", 40)]
    [InlineData("0-2 4-64 124-126", AllN2, "Cycle Cycle Closing", 124)]
    [InlineData("0.1-2.1 4.1-64.1 124.1-126.1", AllN2, "Cycle Cycle Closing", 124)]
    [InlineData("0-2 4-64 125-127", AllN2, "Pair Pair Isolated", 0)]
    [InlineData("0-2 4-65 70-75", AllN2, "Isolated BadDuration Isolated", 0)]
    [InlineData("10-15 20-21 30-35 50-55", AllN2, "Cycle BadDuration Cycle Closing", 40)]
    [InlineData("10-12 13-20 30-35", AllN2, "Joined Pair Pair", 0)]
    [InlineData("10-25 12-14 30-35 50-55", AllN2, "Cycle Joined Cycle Closing", 40)]
    [InlineData("10-15 10-15", AllN2, "Isolated Joined", 0)]
    [InlineData("0-40 41-70", AllN2, "BadDuration Joined", 0)]
    [InlineData("10-15 40-45 70-75", "123", "Cycle Cycle Closing", 60)]
    [InlineData("10-15 20-25 70-75", "202", "Pair Pair Isolated", 0)]
    [InlineData("10-15 20-25 70-75", "252", "Pair Pair Isolated", 0)]
    [InlineData("10-15 20-25 30-35", "24", "Pair Pair OutsideNrem", 0)]
    [InlineData("10-15 20-25 28-40", "20", "Cycle Cycle Closing", 18)]
    [InlineData("10-15 20-25 40-45", "2", "Pair Pair OutsideNrem", 0)]
    public void Phases_get_their_roles_and_give_CAP_time(string phases, string stages, string roles, double capS)
    {
        CapMeasures cap = Measure(phases, stages);

        Assert.Equal(roles, string.Join(' ', cap.Phases.Select(phase => phase.Role)));
        Assert.Equal(capS, 60 * cap.CapTimeMin, 1e-6);
    }

    [Fact]
    public void Two_sequences_give_their_rates_means_and_indices()
    {
        CapMeasures cap = Measure("10-14 30-36 50-55 150-152 160-164 170-175 280-283", "1222233333");

        Assert.Equal([new CapSequence(10, 50, 2), new CapSequence(150, 170, 2)], cap.Sequences);
        Assert.Equal((20, 30, 15, 11), (cap.RatePercent, cap.MeanSequenceS, cap.MeanCycleS, cap.MeanBPhaseS));
        Assert.Equal(100 * 20 / 30.0, cap.RatePercentIn(SleepStage.N1), 1e-9);
        Assert.Equal(100 * 20 / 150.0, cap.RatePercentIn(SleepStage.N3), 1e-9);
        Assert.Equal((84, 36), (cap.IndexPerHour(), cap.IndexPerHour(CapClass.A1)));
        Assert.Equal((24, 3), (cap.CycleIndexPerHour(CapClass.A1), cap.MeanAPhaseS(CapClass.A1)));
    }

    [Fact]
    public void A_night_without_NREM_sleep_has_no_rate() =>
        Assert.Equal(double.NaN, Measure("10-15 30-35 50-55", "044").RatePercent);

    [Fact]
    public void Agreement_counts_the_seconds_of_NREM_sleep()
    {
        Analysis.Agreement.ConfusionMatrix seconds = Measure("10-16 40-45", "20").Against(Measure("12-20", "20"));

        Assert.Equal((20, 2, 4, 4), (seconds[0, 0], seconds[0, 1], seconds[1, 0], seconds[1, 1]));
    }

    /// <summary>Subtypes go round from A1. Stages are digits: 0 wake, 4 REM, 5 unscored.</summary>
    private static CapMeasures Measure(string phases, string stages) => new(
        phases.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(span => Array.ConvertAll(span.Split('-'), time => double.Parse(time, CultureInfo.InvariantCulture)))
            .Select((times, i) => new APhase(times[0], times[1], APhase.Subtypes[i % 3])),
        new Hypnogram([.. stages.Select(digit => (SleepStage)(digit - '0'))]));
}
