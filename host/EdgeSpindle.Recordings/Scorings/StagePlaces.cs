using System.Text.RegularExpressions;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>
/// Where stages and events share one list, finds the events that stand in a stage's place. "Light" or "Movement" is a
/// stage there and an event elsewhere, and a word that is not understood there must not pass for the stage before it.
/// </summary>
internal sealed partial class StagePlaces
{
    private const double ShortestEpochSeconds = 20;

    private readonly double[] _starts;
    private readonly double[] _reaches;
    private readonly double _origin;
    private readonly double _epochSeconds = Sampling.EpochSeconds;
    private readonly bool _areMoments;

    /// <param name="spans">In order of their start, and not yet lengthened.</param>
    /// <param name="origin">When an epoch starts.</param>
    public StagePlaces(StageSpan[] spans, double origin)
    {
        _origin = origin;
        _starts = [.. spans.Select(span => span.StartSeconds)];
        double reach = double.NegativeInfinity;
        _reaches = [.. spans.Select(span => reach = Math.Max(reach, Math.Max(span.EndSeconds, span.StartSeconds + 2)))];
        _areMoments = spans.All(span => span.EndSeconds - span.StartSeconds < 1);
        if (!_starts.All(IsOnGrid))
        {
            _epochSeconds = ShortestEpochSeconds;
            _epochSeconds = _starts.All(IsOnGrid) ? ShortestEpochSeconds : double.NaN;
        }
    }

    /// <summary>Whether a label names something that is marked beside stages, whatever its time.</summary>
    public static bool NamesEvent(string label) => EventWord().IsMatch(label);

    /// <summary>Whether no stage holds the time of a mark, and it is shaped as the stages are.</summary>
    /// <param name="mark">The event.</param>
    /// <param name="needsGrid">Whether it must also start with an epoch.</param>
    public bool Fits(ScoredEvent mark, bool needsGrid)
    {
        double length = mark.EndSeconds - mark.StartSeconds;
        int found = Array.BinarySearch(_starts, mark.StartSeconds + 1);
        int before = found >= 0 ? found : ~found - 1;
        return (before < 0 || _reaches[before] <= mark.StartSeconds + 1)
            && (length >= ShortestEpochSeconds || (_areMoments && length < 1))
            && (IsOnGrid(mark.StartSeconds)
                || (!needsGrid && (length >= ShortestEpochSeconds || double.IsNaN(_epochSeconds))));
    }

    private bool IsOnGrid(double seconds) => Math.Abs(Math.IEEERemainder(seconds - _origin, _epochSeconds)) < 0.05;

    [GeneratedRegex(@"lights|light.?o(n|ff|ut)|licht|lumi[eè]re|start|begin|stop|\bend|record|segment|spind|fuseau"
        + @"|arous|micro|pn[eo]|desat|snor|posi|supine|prone|left|right|calib|imped|montage|alert|gap|^A[123]$",
        RegexOptions.IgnoreCase)]
    private static partial Regex EventWord();
}
