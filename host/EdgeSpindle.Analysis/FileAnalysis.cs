using System.Reflection;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>From a recording or wavelet table to a folder of results. One instance serves many files at once.</summary>
public sealed record FileAnalysis(DeviceModel Model, IResultWriter Writer)
{
    /// <summary>In <see cref="Hypnogram"/>, stands for the recording's file name without its extension.</summary>
    public const string NamePlaceholder = "{name}";

    /// <summary>In <see cref="Hypnogram"/>, stands for the recording's folder.</summary>
    public const string FolderPlaceholder = "{dir}";

    /// <summary>Each in turn revises, or adds to, what <see cref="Model"/> finds.</summary>
    public IReadOnlyList<IHostModel> Methods { get; init; } = [];

    /// <summary>See <see cref="DetectorSettings.AlertGoal"/>.</summary>
    public int AlertGoal { get; init; }

    /// <summary>See <see cref="DetectorSettings.Stimulation"/>.</summary>
    public BoardSettings? Stimulation { get; init; }

    public RecordingOptions Reading { get; init; } = new();

    /// <summary>The path of an expert's scoring.</summary>
    public string? Hypnogram { get; init; }

    public ScoringOptions ScoringOptions { get; init; } = new();

    public NightTimes Times { get; init; } = new();

    public bool Report { get; init; } = true;

    /// <summary>Reads a night that a board has detected already, and gives null for any other file.</summary>
    public Func<string, (NightResult Night, NightContext Context)?>? ReadLog { get; init; }

    private IEnumerable<string> Marks => Methods.SelectMany(method => method.Marks);

    /// <summary>Analyzes a file and writes its results.</summary>
    /// <param name="recording">The file.</param>
    /// <param name="folder">Where the results go.</param>
    /// <param name="tell">Gets each choice and warning as soon as it is known.</param>
    /// <param name="progress">From 0 to 1.</param>
    public NightSummary Run(string recording, string folder, Action<Notice> tell, IProgress<double>? progress = null)
    {
        NightSummary summary = Analyze(recording, folder, tell, progress);
        Writer.Write(folder, summary);
        return summary;
    }

    /// <summary>Whether two of the recordings would be compared with the same scoring.</summary>
    public bool SharesScoring(IEnumerable<string> recordings) => Hypnogram is not null
        && recordings.DistinctBy(Path.GetFullPath).GroupBy(ScoringPath).Any(sharing => sharing.Count() > 1);

    /// <summary>As <see cref="Run"/>, but leaves the folder prepared and not yet written to.</summary>
    internal NightSummary Analyze(string recording, string folder, Action<Notice> tell, IProgress<double>? progress)
    {
        List<string> warnings = [];
        void Tell(IEnumerable<Notice> notices)
        {
            foreach (Notice notice in notices)
            {
                warnings.AddRange(notice.IsWarning ? [notice.Text] : []);
                tell(notice);
            }
        }

        if (ReadLog?.Invoke(recording) is var (logged, known))
        {
            CheckFitForLog(recording);
            Scoring? scoring = ReadScoring(recording)?.AlignTo(logged.StartTime, logged.DurationS);
            Tell([.. known.Warnings.Select(warning => new Notice(warning, true)), .. scoring?.Notices ?? []]);
            Writer.Prepare(folder, recording, scoring?.Path ?? recording);
            known = WithExpert(known, scoring) with { Report = Report, Warnings = warnings };
            return TellDoubts(new NightSummary(logged, known), recording, tell);
        }

        if (Marks.Any() && InputFile.Identify(recording, Reading) == InputKind.Scoring)
        {
            Scoring marks =
                Times.AreGiven ? throw NightTimes.NoSignal(recording) : Scoring.Read(recording, ScoringOptions);
            var scored = new ScoringNight(marks, ReadScoring(recording), Methods);
            Tell(scored.Notices);
            Writer.Prepare(folder, recording, ScoringPath(recording) ?? recording);
            var context = new NightContext { StagesOnly = true, ScoringOnly = true, Report = Report };
            return new NightSummary(scored.Analyze(), context with { Warnings = warnings });
        }

        // Opening, detection, each method and the report's pass each read the whole of a text file.
        IProgress<double>?[] passes = progress.Split(2 + Methods.Count + (Report ? 1 : 0));
        NightInput input = NightInput.Open(recording, Reading, ScoringOptions, passes[0]);
        passes[0]?.Report(1);
        Tell(input.Notices);
        Scoring? expert = ReadScoring(recording)?.AlignTo(input.Eeg?.Recording.Start, input.DurationS);
        (input, Interval? inBed) = Times.Apply(input with { Expert = expert ?? input.Table?.Scoring }, tell);
        Tell(Check(input));
        Tell(expert?.Notices ?? []);
        Writer.Prepare(folder, recording, expert?.Path ?? recording);
        if (Report && input.Eeg is { } eeg)
        {
            Writer.Expect(eeg);
        }

        NightResult night =
            input.Analyze(Model, passes[1], new DetectorSettings { AlertGoal = AlertGoal, Stimulation = Stimulation });
        foreach ((int index, IHostModel method) in Methods.Index())
        {
            night = method.Revise(input, night, passes[2 + index]);
        }

        var summary = new NightSummary(
            night, ContextOf(input) with { InBed = inBed, Warnings = warnings }, Report ? passes[^1] : null);
        return TellDoubts(summary, recording, tell);
    }

    /// <summary>Everything but the recording that its results depend on.</summary>
    internal string SettingsFor(string recording)
    {
        string? tool = typeof(FileAnalysis).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion;
        string scoring = ScoringPath(recording) is { } path ? $"{Path.GetFileName(path)} of {FileStamp.Of(path)}" : "";
        string goal = AlertGoal == 0 ? "" : $", alerts {AlertGoal}";
        goal += Stimulation is not { } protocol ? "" : $", protocol {string.Join(
            ' ', Enum.GetValues<Setting>().Where(one => one >= Setting.Trigger).Select(one => protocol[one]))}";
        string model = $"{Model.Checksum:x8}{string.Concat(Methods.Select(method => $"+{method.Id}"))}{goal}";
        return $"tool {tool}; model {model}; report {Report}; {Reading}; {ScoringOptions}; {Times}; {scoring}";
    }

    private static NightSummary TellDoubts(NightSummary summary, string recording, Action<Notice> tell)
    {
        foreach (Doubt doubt in summary.Doubts)
        {
            tell(new Notice($"{recording}: {doubt.Text}", IsWarning: true));
        }

        return summary;
    }

    private static NightContext WithExpert(NightContext context, Scoring? expert) => context with
    {
        ExpertStages = expert?.Stages is [_, ..] stages ? stages : null,
        ExpertSpindles = expert is not null && !context.StagesOnly
            && ExpertMarks.Of([expert]) is { Marks.Count: > 0 } marks ? marks : null,
    };

    private void CheckFitForLog(string log)
    {
        if (Times.AreGiven || Methods.Count > 0 || AlertGoal != 0 || Reading != new RecordingOptions()
            || Model.Checksum != ShippedModels.Model.Checksum)
        {
            throw new InvalidDataException($"{log} is a night log: it holds what the board found, and no signal to "
                + "detect in again. Give it no option but --hypnogram, or analyze the night's EEG.");
        }
    }

    /// <summary>A channel is named in vain only if no method reads it.</summary>
    private Notice[] Check(NightInput input)
    {
        if (Stimulation is not null && input.Eeg is null)
        {
            throw new InvalidDataException($"{input.Path} holds no signal to stimulate on. Leave out --stimulate.");
        }

        Notice[] own = [.. Methods.SelectMany(method => method.Check(input.Only(method.Reads)))];
        return [.. input.CheckFor(Methods.Aggregate(InputParts.Wavelets, (all, next) => all | next.Reads)), .. own];
    }

    private NightContext ContextOf(NightInput input) => WithExpert(
        new NightContext { Signal = input.Eeg, StagesOnly = input.Eeg is null, Report = Report }, input.Expert);

    private string? ScoringPath(string recording) => Hypnogram
        ?.Replace(NamePlaceholder, InputFile.NameOf(recording), StringComparison.Ordinal)
        .Replace(FolderPlaceholder, Path.GetDirectoryName(Path.GetFullPath(recording)), StringComparison.Ordinal);

    private Scoring? ReadScoring(string recording)
    {
        Scoring? scoring = ScoringPath(recording) is { } path ? Scoring.Read(path, ScoringOptions) : null;
        return scoring is { Stages: [] } && !scoring.Events.Any(mark => mark.IsSpindle)
            && !ScoringNight.Holds(scoring, Marks)
            ? throw new InvalidDataException(
                $"{scoring.Path} holds neither sleep stages nor spindles. Give --hypnogram the night's scoring.")
            : scoring;
    }
}
