using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Analysis.Review;

/// <summary>Keeps <see cref="Corrections"/> as a table of events, which is a <see cref="Scoring"/> like any.</summary>
/// <param name="path">It need not exist.</param>
/// <param name="start">Tells the recording from another of its name.</param>
/// <param name="durationS">Does so if it has no date.</param>
public sealed partial class CorrectionsFile(string path, DateTime? start, double durationS)
{
    private const int Version = 1;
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

        CheckTitle(Title().Match(File.ReadLines(path).FirstOrDefault() ?? ""));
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

    public string Format(Corrections corrections) =>
        Invariant($"# EdgeSpindle corrections version {Version} of {Recording}\nonset,duration,label\n")
        + string.Concat(Rows(corrections).OrderBy(row => row.StartSeconds).Select(row =>
            Invariant($"{row.StartSeconds:0.###},{row.EndSeconds - row.StartSeconds:0.###},{Cell(row.Label)}\n")));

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

    private static string Cell(string label) =>
        label.Any(",;\t\"".Contains) ? $"\"{label.Replace("\"", "\"\"")}\"" : label;

    private void CheckTitle(Match title)
    {
        string? problem = !title.Success ? "is not a file of corrections. Move it"
            : int.Parse(title.Groups[1].Value, CultureInfo.InvariantCulture) > Version
                ? $"has version {title.Groups[1].Value}. Update EdgeSpindle"
            : title.Groups[2].Value != Recording
                ? $"corrects {title.Groups[2].Value}, and this is {Recording}. Move it"
            : null;
        if (problem is not null)
        {
            throw new InvalidDataException($"{path} {problem}, or give another --out.");
        }
    }

    // A spreadsheet may have quoted the line, and filled it up with delimiters.
    [GeneratedRegex("""^"?# EdgeSpindle corrections version ([0-9]{1,9}) of ([^",;\t]*)""")]
    private static partial Regex Title();
}
