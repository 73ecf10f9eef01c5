using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>How busy a board's loop was during a stretch of a real night, by its own clock.</summary>
/// <param name="Elapsed">The length of the stretch.</param>
/// <param name="Busy">The time in passes that did work.</param>
/// <param name="LongestPass">Over 4 ms, a pass may cost a sample.</param>
/// <param name="LostSamples">How many it did cost.</param>
/// <param name="Faults">The detector does less on faulty signal, so any of these flatters the result.</param>
public sealed record BoardBench(
    TimeSpan Elapsed, TimeSpan Busy, TimeSpan LongestPass, int LostSamples, SignalFaults Faults)
{
    /// <summary>The share of the time that was left over.</summary>
    public double Headroom => 1 - (Busy / Elapsed);

    /// <summary>Times the night that is running, or one that is started for this and ended again.</summary>
    /// <param name="board">The board.</param>
    /// <param name="seconds">Over 32 includes the end of an epoch, with its staging and its write to the log.</param>
    /// <param name="wantsRaw">Whether to include the cost of streaming raw samples.</param>
    /// <param name="cancellation">Ends the stretch early.</param>
    public static BoardBench Run(
        BoardClient board, int seconds, bool wantsRaw, CancellationToken cancellation = default)
    {
        // The stretch is cut by a second watch, so that starting and ending a night stay out of the figures.
        bool startsNight = !new BoardWatch(board, wantsRaw: false).HasJoined;
        var watch = new BoardWatch(board, seconds * Sampling.RateHz, wantsRaw: wantsRaw);
        board.Channel.Ask(FrameType.Bench, [1]);
        SignalFaults faults = Capture.Of(watch, cancellation).Faults;
        ReceivedFrame figures = board.Channel.Ask(FrameType.Bench, [0]);
        if (startsNight)
        {
            board.EndNight();
        }

        return new BoardBench(Time(0), Time(1), Time(2), figures[3], faults);

        TimeSpan Time(int word) => TimeSpan.FromMicroseconds(figures[word]);
    }
}
