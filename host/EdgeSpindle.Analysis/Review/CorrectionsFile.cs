using System.Collections.Immutable;
using System.Text;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Analysis.Review;

/// <summary>Keeps <see cref="Corrections"/> in a <see cref="CorrectionsTable"/>.</summary>
/// <param name="path">It need not exist.</param>
/// <param name="start">Tells the recording from another of its name.</param>
/// <param name="durationS">Does so if it has no date.</param>
public sealed class CorrectionsFile(string path, DateTime? start, double durationS)
{
    private const int Epoch = Sampling.EpochSeconds;
    private const string Viewed = "Marks viewed", LightsOff = "Lights off", LightsOn = "Lights on";

    private static readonly string[] Known =
        [ScoredEvent.SpindleLabel, Viewed, ExpertMarks.BadLabel, LightsOff, LightsOn];

    // A night that is downloaded while it runs gets longer, and is still the same.
    private string Recording => NightClockTimes.IsReal(start)
        ? Invariant($"the recording from {start:yyyy-MM-dd HH:mm}")
        : Invariant($"a recording of {durationS:0} s");

    public Corrections Read()
    {
        if (!File.Exists(path))
        {
            return new Corrections();
        }

        if (CorrectionsTable.RecordingOf(path) is var corrected && corrected != Recording)
        {
            string problem =
                corrected is null ? "is not a file of corrections" : $"corrects {corrected}, and this is {Recording}";
            throw new InvalidDataException($"{path} {problem}. Move it, or give another --out.");
        }

        Scoring scoring = Scoring.Read(path);
        ILookup<string, Interval> spans =
            scoring.Events.ToLookup(mark => mark.Label, mark => Rounded(mark.StartSeconds, mark.EndSeconds));
        return new Corrections
        {
            Stages = scoring.Stages.Index().Where(epoch => epoch.Item != SleepStage.Unknown)
                .ToImmutableSortedDictionary(epoch => epoch.Index, epoch => epoch.Item),
            Reviewed = [.. spans[Viewed].SelectMany(span => Enumerable.Range(
                Corrections.EpochOf(span.StartS), Corrections.EpochOf(span.EndS - span.StartS)))],
            Spindles = [.. spans[ScoredEvent.SpindleLabel]],
            Bad = [.. spans[ExpertMarks.BadLabel]],
            LightsOffS = spans[LightsOff].Select(span => (double?)span.StartS).FirstOrDefault(),
            LightsOnS = spans[LightsOn].Select(span => (double?)span.StartS).LastOrDefault(),
            Others = [.. scoring.Events.Where(mark => !Known.Contains(mark.Label))],
        };
    }

    /// <summary>The old file or the new one survives a kill or a power cut. No corrections are no file.</summary>
    public void Write(Corrections corrections)
    {
        if (!Rows(corrections).Any())
        {
            File.Delete(path);
            return;
        }

        AtomicFile.Write(path, stream =>
        {
            stream.Write(Encoding.UTF8.GetBytes(Format(corrections)));
            ((FileStream)stream).Flush(flushToDisk: true);
        });
    }

    public string Format(Corrections corrections) => CorrectionsTable.Format(Recording, Rows(corrections));

    private static IEnumerable<ScoredEvent> Rows(Corrections all) =>
    [
        .. all.Stages.Select(epoch => Row(Span(epoch.Key), epoch.Value.AnnotationText())),
        .. Interval.Union(all.Reviewed.Select(Span)).Select(span => Row(span, Viewed)),
        .. all.Spindles.Select(span => Row(span, ScoredEvent.SpindleLabel)),
        .. all.Bad.Select(span => Row(span, ExpertMarks.BadLabel)),
        .. all.LightsOffS is double off ? [new ScoredEvent(off, off, LightsOff)] : Array.Empty<ScoredEvent>(),
        .. all.LightsOnS is double on ? [new ScoredEvent(on, on, LightsOn)] : Array.Empty<ScoredEvent>(),
        .. all.Others,
    ];

    private static Interval Span(int epoch) => new((double)epoch * Epoch, (epoch + 1.0) * Epoch);

    private static Interval Rounded(double startS, double endS) => new(Math.Round(startS, 3), Math.Round(endS, 3));

    private static ScoredEvent Row(Interval span, string label) => new(span.StartS, span.EndS, label);
}
