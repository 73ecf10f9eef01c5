using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>What holds a real board's loop up, on synthetic signal.</summary>
public sealed class PauseTests
{
    private const int Samples = 120 * Sampling.RateHz, Tooth = 1000;

    [Fact]
    public void Collections_cost_their_samples_and_never_restart_the_converter() => CountedBuild.Run(Collect);

    [Theory]
    [InlineData(50, 0, 4_000)]
    [InlineData(50, 25_000, 2_500)]
    [InlineData(50, -25_000, 9_000)]
    [InlineData(35, -5_000, 4_000)]
    [InlineData(125, 5_000, 150_000)]
    public void Every_sample_keeps_its_number_through_pauses_at_any_moment(double speed, double ppm, int pauseUs) =>
        CountedBuild.Run(Pause, speed, ppm, pauseUs);

    [Fact]
    public void Status_bits_that_mean_nothing_cost_nothing() => CountedBuild.Run(SetStrayBits);

    [Fact]
    public void The_journal_spares_most_erases_and_rare_writes_nearly_all() => CountedBuild.Run(CountErases);

    private static void Collect()
    {
        using var board = new TimedBoard(50, Sawtooth());
        board.Wires.Look = TimedWires.GpioRead;
        board.Processor.FreeHeapBytes = 500_000;

        int lost = WatchSawtooth(board);

        // Each takes 51 periods.
        Assert.InRange(board.Processor.Collections, 10, 100);
        Assert.InRange(lost / board.Processor.Collections, 49, 54);
    }

    private static void Pause(double speed, double ppm, int pauseUs)
    {
        using var board = new TimedBoard(speed, Sawtooth(), ppm);
        var random = new Random(pauseUs);
        long nextUs = board.Processor.Microseconds + 2_000_000;
        board.Processor.PauseUs = () =>
        {
            bool isDue = board.Processor.Microseconds >= nextUs;
            nextUs = isDue ? board.Processor.Microseconds + (10 * pauseUs) + random.Next(400_000) : nextUs;
            return isDue ? random.Next(pauseUs / 2, 3 * pauseUs / 2) : 0;
        };

        Assert.InRange(WatchSawtooth(board), 15, Samples / 5);
    }

    // Every code is the number of its sample.
    private static double[] Sawtooth() =>
        [.. Enumerable.Range(0, Samples + Tooth).Select(i => i % Tooth * Codes.MicrovoltsPerCode())];

    private static int WatchSawtooth(TimedBoard board)
    {
        var client = new BoardClient(board);
        var watch = new BoardWatch(client, Samples);
        List<int> errors = [];
        using var live = new LiveNight(watch.Setup);
        live.SamplesAdded += (startS, microvolts) => errors.AddRange(microvolts.ToArray().Select((uv, i) =>
            (int)Math.IEEERemainder(Codes.FromMicrovolts(uv) - Math.Round(startS * Sampling.RateHz) - i, Tooth)));

        watch.Run(live, CancellationToken.None);

        // A sample that is read just as the next one comes may get its neighbour's number, until the next edge.
        int lost = client.Refresh().LostSamples;
        Assert.InRange(errors.Count, 0.9 * (Samples - lost), Samples - lost);
        Assert.All(errors, error => Assert.InRange(error, -1, 1));
        Assert.InRange(errors.Count(error => error != 0), 0, Samples / 1000);
        Assert.InRange(Samples - lost - board.Wires.FramesRead, -5 - (lost / 2), 0);
        Assert.Equal((1, BoardTroubles.None), (board.Wires.Starts, client.Info.Troubles));
        Assert.Empty(board.Chip.Violations);
        return lost;
    }

    private static void SetStrayBits()
    {
        using TimedBoard clean = new(50, Signals.N2), stray = new(50, Signals.N2);

        // The comparators of channels 2 to 8, and the GPIO pins.
        stray.Wires.StrayStatus = 0x0FEFEF;

        Signals.AssertSameEvents(clean.Sleep().Result, stray.Sleep().Result);
        Assert.Equal(clean.BusyUsPerSample, stray.BusyUsPerSample);
    }

    private static void CountErases()
    {
        const int Epochs = 44;
        double[] signal = Signals.Of(SleepStage.N2, Epochs);
        using TimedBoard plain = new(50, signal, hasJournal: false);
        using TimedBoard journaled = new(50, signal), rare = new(50, signal);
        new BoardClient(rare).WriteSettings(new BoardSettings { [Setting.LogSeconds] = 1800 });

        // The first epoch and the end go to the file in any case.
        Assert.InRange(Erases(plain), Epochs, 1.2 * Epochs);
        Assert.InRange(Erases(journaled), 5, Epochs / 4);
        Assert.InRange(Erases(rare), 2, 4);

        static int Erases(TimedBoard board)
        {
            int before = board.Flash.Erases;
            Assert.Equal(Epochs, board.Sleep().Result.Epochs.Count);
            return board.Flash.Erases - before;
        }
    }
}
