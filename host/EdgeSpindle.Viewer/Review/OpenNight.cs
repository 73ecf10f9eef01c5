using System.Text;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Review;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Page;
using static System.FormattableString;

namespace EdgeSpindle.Viewer.Review;

/// <summary>A night on the time axis of its recording, so that corrections fit that file in every command.</summary>
internal sealed class OpenNight : IDisposable
{
    private const int LongestPageS = 120;

    private readonly NightEditor? _editor;
    private readonly SignalCache? _cache;
    private readonly NightSummary? _detected;

    public OpenNight(NightPlace place, IProgress<double>? progress = null)
    {
        Place = place;
        IProgress<double>?[] passes = progress.Split(4);
        NightOutline? saved = place.Results is null ? null : SavedResults.Read(place.Results);
        Signal = OpenSignal(place, saved, passes[0]);
        List<Notice> notices = [.. Signal?.Notices ?? []];
        if (Signal is not null && saved is not null && !Fits(saved, Signal))
        {
            saved = null;
            notices.Add(new Notice(
                "The saved results are of another channel or time axis than this EEG, so the shipped model has been "
                    + "run over it anew, and no saved stimulus or marker is shown. For a board's night that was "
                    + "joined, 'edgespindle download' gives both on one axis.",
                IsWarning: true));
        }

        NightResult night = saved is null
            ? RecordingAnalyzer.Analyze(Signal!, ShippedModels.Model, passes[1])
            : saved.Night with { AlertTimesS = SavedResults.ReadAlerts(place.Results!) };
        Scoring? expert = place.Expert is var (path, options)
            ? Scoring.Read(path, options).AlignTo(night.StartTime, night.DurationS)
            : null;
        notices.AddRange(expert?.Notices ?? []);
        Notices = notices;
        var summary = new NightSummary(night, new NightContext { Signal = Signal }, passes[2]);
        Spectrogram = Spectrogram.Of(summary);
        _detected = saved is null ? summary : null;
        Outline = (saved ?? NightOutline.Of(summary)) with
        {
            Night = night,
            ExpertStages = expert?.Stages is [_, ..] stages ? new Hypnogram(stages) : saved?.ExpertStages,
        };
        ExpertSpindles = expert is null ? [] : ExpertMarks.Of([expert]).Marks;
        Pins = saved is null ? [] : SavedResults.ReadPins(place.Results!);
        if (Signal is not null)
        {
            _editor = new NightEditor(CorrectionsOf(place, Signal), night.Spindles, Signal.DurationSeconds);
            _editor.Read();
            _cache = new SignalCache(Signal, passes[3]);
        }
    }

    public NightPlace Place { get; }

    /// <summary>Null if none was kept. The night can then be looked at, but not corrected.</summary>
    public EegSignal? Signal { get; }

    public NightOutline Outline { get; }

    public Spectrogram? Spectrogram { get; }

    public IReadOnlyList<Interval> ExpertSpindles { get; }

    /// <summary>Stimuli and markers.</summary>
    public IReadOnlyList<(double TimeS, string Text)> Pins { get; }

    public IReadOnlyList<Notice> Notices { get; }

    public NightEditor Editor => _editor ?? throw NoEeg();

    public static EegSignal? OpenSignal(NightPlace place, NightOutline? saved, IProgress<double>? progress = null)
    {
        RecordingOptions reading = place.Reading with { Channel = place.Reading.Channel ?? saved?.Channel };
        return place.Recording is null ? null : EegSignal.Open(place.Recording, reading, progress);
    }

    public static CorrectionsFile CorrectionsOf(NightPlace place, EegSignal signal) =>
        new(place.Corrections, signal.Start, signal.DurationSeconds);

    public DisplayBands Eeg(int fromS, int seconds) => seconds is >= 1 and <= LongestPageS
        ? DisplayBands.Of((_cache ?? throw NoEeg()).Read(
            ((long)fromS * Sampling.RateHz) - DisplayBands.Margin,
            (seconds * Sampling.RateHz) + (2 * DisplayBands.Margin)))
        : throw new InvalidDataException($"A page lasts from 1 to {LongestPageS} s.");

    public byte[] Report(bool isCorrected)
    {
        if (_detected is not null && !isCorrected)
        {
            return Encoding.UTF8.GetBytes(MethodCatalog.Results.FormatReport(_detected));
        }

        string folder = isCorrected ? Place.Corrected : Place.Results!, path = Path.Combine(folder, ResultFiles.Report);
        return NightPlace.IsPlain(path) && (!isCorrected || NightPlace.IsPlain(folder))
            ? File.ReadAllBytes(path)
            : throw new FileNotFoundException($"There is no report in {folder}.");
    }

    /// <summary>Writes all the result files anew, on the corrected stages, and returns their folder.</summary>
    public string WriteCorrected()
    {
        Corrections own = Editor.Read();
        NightResult night = own.ApplyTo(Outline.Night, Outline.RefinedStages);
        Interval bed = Outline.InBed ?? new Interval(0, night.DurationS);
        var lights = new Interval(own.LightsOffS ?? bed.StartS, own.LightsOnS ?? bed.EndS);
        string basis = Invariant($"Corrected: {own.Stages.Count} of {night.Epochs.Count} epochs have the stage in ")
            + $"{Path.GetFileName(Place.Corrections)}, and the others the detector's refined one. Stretches marked as "
            + "bad count as not EEG. The spindles are the detector's.";
        MethodCatalog.Results.Write(Place.Corrected, new NightSummary(night, new NightContext
        {
            Signal = Signal,
            InBed = lights == bed ? Outline.InBed : lights,
            Warnings = [basis],
        }));
        return Place.Corrected;
    }

    public void Dispose() => _cache?.Dispose();

    /// <summary>
    /// A board's eeg.edf is on its night's time axis, and may end early. A monitor's raw file starts where it joined,
    /// and runs by the converter's clock; results may also be of a cut. All that shows in the length.
    /// </summary>
    private static bool Fits(NightOutline saved, EegSignal signal) =>
        (Path.GetFileName(signal.Recording.Path) == EegDownload.FileName && saved.Night.Source != EegDownload.FileName)
        || ((saved.Channel ?? signal.Label) == signal.Label && saved.RefinedStages.FirstEpoch == 0
            && Math.Abs(saved.Night.DurationS - signal.DurationSeconds) < 1 && !saved.Warns(BoardWarnings.Retimed));

    private static InvalidDataException NoEeg() => new("This night has no EEG to look at, so it cannot be corrected.");
}
