using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Review;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Core;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Page;
using static System.FormattableString;
using static EdgeSpindle.Viewer.Server.PageJson;

namespace EdgeSpindle.Viewer.Review;

/// <summary>Nights and corrections in the shape that the page's scripts read.</summary>
internal static class NightJson
{
    /// <summary>The newest first.</summary>
    public static object List(NightLibrary nights)
    {
        Dictionary<string, TrendNight> known =
            nights.Trends(out Dictionary<string, string> errors).Nights.ToDictionary(night => night.Name);
        return nights.Places.Select(place => (place, night: known.GetValueOrDefault(place.Name)))
            .OrderByDescending(one => one.night?.Middle).Select(one => Shape.Of(new
            {
                one.place.Name,
                date = one.night is null ? "" : Date(one.night.Night),
                sleep = one.night is null ? "" : Duration.Span(one.night.Refined.TstMin),
                note = errors.GetValueOrDefault(one.place.Name) ?? one.night?.Reason ?? "Not analyzed yet.",
                eeg = one.place.Recording is null ? "none" : File.Exists(one.place.Corrections) ? "corrected" : "kept",
            }));
    }

    public static object Of(OpenNight open)
    {
        (NightResult night, Hypnogram refined) = open.Outline;
        (double AtS, TimeSpan By)? change = night.ClockChange();
        ILookup<int, StagedEpoch> epochs = night.Epochs.ToLookup(epoch => epoch.Index);
        return Shape.Of(new
        {
            open.Place.Name,
            date = Date(night),
            channel = open.Signal?.Label,
            night.Source,
            night.ModelId,
            night.DurationS,
            eegS = open.Signal?.DurationSeconds ?? 0,
            clock = Shape.Of(new
            {
                startS = night.Clock()?.TimeOfDay.TotalSeconds,
                changeAtS = change?.AtS,
                changeByS = change?.By.TotalSeconds,
            }),
            warnings = open.Notices.Where(notice => notice.IsWarning).Select(notice => notice.Text)
                .Concat(open.Outline.Warnings).Append(night.ClockChangeNote()).OfType<string>().Distinct(),
            epochs = Enumerable.Range(0, refined.EndEpoch).Select(index => Shape.Of(new
            {
                refined = refined.OfEpoch(index),
                live = epochs[index].FirstOrDefault()?.Stage ?? SleepStage.Unknown,
                confidence = epochs[index].FirstOrDefault()?.Confidence ?? 0,
                faults = Titles(epochs[index].FirstOrDefault()?.Faults ?? SignalFaults.None),
                expert = open.Outline.ExpertStages?.OfEpoch(index),
            })),
            night.Spindles,
            open.ExpertSpindles,
            alerts = night.AlertTimesS,
            pins = open.Pins.Select(pin => Shape.Of(new { pin.TimeS, pin.Text })),
            spectrogram =
                open.Spectrogram is { } picture ? Shape.Of(new { picture.DurationS, Spectrogram.TopHz }) : null,
            file = open.Signal is null ? null : open.Place.Corrections,
            own = open.Signal is null ? Of(new Corrections(), false) : Of(open.Editor.Read(), open.Editor.CanUndo),
        });
    }

    public static object Of(Corrections own, bool canUndo) =>
        Shape.Of(new { own.Stages, own.Reviewed, own.Spindles, own.Bad, own.LightsOffS, own.LightsOnS, canUndo });

    public static IEnumerable<string> Titles(SignalFaults faults) =>
        FaultKind.All.Where(kind => faults.HasFlag(kind.Fault)).Select(kind => kind.Title);

    private static string Date(NightResult night) =>
        night.HasDate() ? Invariant($"{night.StartTime:ddd d MMM yyyy, HH:mm}") : "no date";
}
