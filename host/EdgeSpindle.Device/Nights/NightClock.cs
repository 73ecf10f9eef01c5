using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;

namespace EdgeSpindle.Device;

/// <summary>
/// True time for a night whose samples were counted by the converter's oscillator, which may be 2.5 % off. The
/// board's crystal measures that error in every night, and wall time does where it spans long enough.
/// </summary>
internal sealed class NightClock
{
    private const double LargestError = 0.05;

    // A crystal is no better than this, so a smaller error is left alone.
    private const double SmallestError = 100e-6;
    private const double BoardJitterS = 0.02;

    // Wall time arrives through the serial line, so it is late; and the host's clock may have been set.
    private const double WallJitterS = 0.25, ShortestWallSpanS = 1800;
    private const double LargestDisagreement = 300e-6;

    private readonly List<(double NominalS, double TrueS)> _board = [];
    private readonly List<(double NominalS, double TrueS)> _wall = [];

    /// <summary>True seconds per second at the nominal 250 Hz.</summary>
    public double Scale
    {
        get
        {
            double? board = Slope(_board, 1, BoardJitterS);
            double? wall = Slope(_wall, ShortestWallSpanS, WallJitterS);
            return (Math.Abs((wall - board) ?? 0) > LargestDisagreement ? board : wall ?? board) ?? 1;
        }
    }

    /// <summary>The local time of the first sample, if a host ever told the board the time.</summary>
    public DateTime? StartTime => _wall is [var (nominalS, unixS), ..] && unixS >= nominalS * Scale
        ? DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(1000 * (unixS - (nominalS * Scale)))).LocalDateTime
        : null;

    public void AddBoardTime(long sample, long milliseconds) => _board.Add((Seconds(sample), milliseconds / 1000.0));

    public void AddWallTime(long sample, DateTimeOffset time) =>
        _wall.Add((Seconds(sample), time.ToUnixTimeMilliseconds() / 1000.0));

    /// <summary>
    /// The night in true seconds. Each true 30 s epoch takes the stage that the board gave at its middle.
    /// </summary>
    public NightResult Correct(NightResult night)
    {
        double scale = Scale;
        return scale == 1 ? night : night.With(night.Find<Stimulation>()?.Scaled(scale))
            .With(night.Find<Markers>()?.Scaled(scale)) with
        {
            DurationS = night.DurationS * scale,
            AlertTimesS = [.. night.AlertTimesS.Select(timeS => timeS * scale)],
            Gaps = [.. night.Gaps.Select(gap => new Gap(gap.StartS * scale, gap.EndS * scale))],
            Spindles = [.. night.Spindles.Select(spindle => spindle with
            {
                StartS = spindle.StartS * scale,
                EndS = spindle.EndS * scale,
                FrequencyHz = Math.Round(spindle.FrequencyHz / scale, 2),
            })],
            Epochs = [.. night.Epochs.SelectMany(epoch => TrueEpochs(epoch, scale))],
        };
    }

    private static IEnumerable<StagedEpoch> TrueEpochs(StagedEpoch epoch, double scale)
    {
        int first = (int)Math.Ceiling((epoch.Index * scale) - 0.5);
        int end = (int)Math.Ceiling(((epoch.Index + 1.0) * scale) - 0.5);
        return Enumerable.Range(first, end - first)
            .Select(index => epoch with { Index = index, StartS = (double)index * Sampling.EpochSeconds });
    }

    private static double Seconds(long samples) => (double)samples / Sampling.RateHz;

    private static double? Slope(List<(double NominalS, double TrueS)> marks, double shortestS, double jitterS)
    {
        if (marks is not [var first, .., var last] || last.TrueS - first.TrueS < shortestS)
        {
            return null;
        }

        double nominalS = last.NominalS - first.NominalS;
        double errorS = Math.Abs(last.TrueS - first.TrueS - nominalS);
        return errorS > LargestError * nominalS ? null
            : errorS < jitterS + (SmallestError * nominalS) ? 1
            : (last.TrueS - first.TrueS) / nominalS;
    }
}
