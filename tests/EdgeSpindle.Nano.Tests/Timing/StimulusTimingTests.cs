using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Device;
using Xunit.Abstractions;

namespace EdgeSpindle.Nano.Tests.Timing;

public sealed class StimulusTimingTests(ITestOutputHelper output)
{
    [TheoryWith(Needs.Data)]
    [InlineData(50, 0.95)]
    [InlineData(30, 0.8)]
    public void A_board_whose_work_takes_time_gives_its_stimuli_on_time_or_not_at_all(double speed, double share) =>
        CountedBuild.Run(Stimulate, output, speed, share);

    private static void Stimulate(ITestOutputHelper output, double speed, double share)
    {
        using var board = new TimedBoard(speed, RealEeg.Microvolts(2), clockErrorPpm: 0);
        new BoardClient(board).WriteSettings(new BoardSettings { [Setting.Trigger] = (int)StimulusTrigger.SlowWave });

        Stimulation given = board.Sleep().Result.Find<Stimulation>()!;

        double[] lateMs =
            [.. given.Stimuli.Zip(board.PulseSamples, (stimulus, sample) => (4 * sample) - (1000 * stimulus.TimeS))];
        output.WriteLine($"{given.Stimuli.Count} given, {given.Missed} missed; {lateMs.Average():F1} ms late, "
            + $"{lateMs.Max():F0} at most");
        Assert.Equal(given.Stimuli.Count, board.PulseSamples.Count);
        Assert.InRange(given.Stimuli.Count, Math.Max(60, share * (given.Stimuli.Count + given.Missed)), 200);
        Assert.All(lateMs, late => Assert.InRange(late, -4.1, 48));
    }
}
