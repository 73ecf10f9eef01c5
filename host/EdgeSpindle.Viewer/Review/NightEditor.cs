using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Review;
using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Viewer.Review;

/// <summary>
/// Checks each edit and saves it at once. The file is the only state, so what another program saved is built on.
/// </summary>
/// <param name="file">The corrections.</param>
/// <param name="found">The detector's spindles.</param>
/// <param name="durationS">How much EEG there is to look at.</param>
internal sealed class NightEditor(CorrectionsFile file, IReadOnlyList<Spindle> found, double durationS)
{
    private const int MostUndos = 200;
    private const double LongestSpindleS = 10;

    private readonly List<Corrections> _earlier = [];
    private string _saved = "";

    public bool CanUndo => _earlier.Count > 0;

    public Corrections Read()
    {
        Corrections now = file.Read();

        // Undoing would throw away what someone else has saved since.
        if (file.Format(now) != _saved)
        {
            _earlier.Clear();
        }

        return now;
    }

    public Corrections Apply(Edit edit)
    {
        Corrections before = Read(), after = Change(before, edit);
        string text = file.Format(after);
        if (text != file.Format(before))
        {
            file.Write(after);
            _saved = text;
            if (edit.Kind == EditKind.Undo)
            {
                _earlier.RemoveAt(_earlier.Count - 1);
            }
            else
            {
                _earlier.Add(before);
                _earlier.RemoveRange(0, Math.Max(0, _earlier.Count - MostUndos));
            }
        }

        return after;
    }

    private static Corrections InOrder(Corrections lights) => lights.LightsOnS <= lights.LightsOffS
        ? throw new InvalidDataException("The lights must go off before they go on.")
        : lights;

    private Corrections Change(Corrections now, Edit edit) => edit.Kind switch
    {
        EditKind.Stage when edit.Stage is { } stage and not SleepStage.Unknown =>
            now with { Stages = now.Stages.SetItem(Epoch(edit), stage) },
        EditKind.Review => now.Review(Epoch(edit), found),
        EditKind.Clear => now.Clear(Epoch(edit)),
        EditKind.Spindle => now.ChangeSpindle(
            Span(edit.Drop, 0, durationS), Span(edit.Add, Corrections.ShortestS, LongestSpindleS), found),
        EditKind.Bad => now.ChangeBad(Span(edit.Drop, 0, durationS), Span(edit.Add, Corrections.ShortestS, durationS)),
        EditKind.LightsOff => InOrder(now with { LightsOffS = edit.TimeS is double timeS ? Time(timeS) : null }),
        EditKind.LightsOn => InOrder(now with { LightsOnS = edit.TimeS is double timeS ? Time(timeS) : null }),
        EditKind.Undo =>
            _earlier is [.., var last] ? last : throw new InvalidDataException("There is nothing to undo."),
        _ => throw new InvalidDataException("That is not a sleep stage."),
    };

    private int Epoch(Edit edit) =>
        edit.Epoch is >= 0 and int epoch && (epoch + 1.0) * Sampling.EpochSeconds <= durationS
            ? epoch
            : throw new InvalidDataException("There is no whole epoch of EEG here to score.");

    private double Time(double timeS) => timeS >= 0 && timeS <= durationS + 0.001
        ? Math.Round(timeS, 3)
        : throw new InvalidDataException("That lies outside the EEG.");

    private Interval? Span(Interval? given, double shortestS, double longestS) => given is not { } span ? null
        : Math.Round(span.EndS - span.StartS, 3) is var length && length >= shortestS && length <= longestS
            ? new Interval(Time(span.StartS), Time(span.EndS))
        : throw new InvalidDataException(Invariant($"Such a mark lasts from {shortestS} to {longestS:0} s."));
}
