using System.Reflection;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Batch;
using EdgeSpindle.Reports.Cap;

namespace EdgeSpindle.Reports;

/// <summary>From a recording or wavelet table to a folder of results. One instance serves many files at once.</summary>
public sealed record FileAnalysis(DeviceModel Model)
{
    /// <summary>In <see cref="Hypnogram"/>, stands for the recording's file name without its extension.</summary>
    public const string NamePlaceholder = "{name}";

    /// <summary>In <see cref="Hypnogram"/>, stands for the recording's folder.</summary>
    public const string FolderPlaceholder = "{dir}";

    /// <summary>Revises what <see cref="Model"/> finds.</summary>
    public IHostModel? HostModel { get; init; }

    /// <summary>Null leaves CAP out. With one, a scoring that holds A phases may stand in for a recording.</summary>
    public ICapDetector? CapDetector { get; init; }

    /// <summary>See <see cref="DetectorSettings.AlertGoal"/>.</summary>
    public int AlertGoal { get; init; }

    public RecordingOptions Reading { get; init; } = new();

    /// <summary>The path of an expert's scoring.</summary>
    public string? Hypnogram { get; init; }

    public ScoringOptions ScoringOptions { get; init; } = new();

    public bool Report { get; init; } = true;

    /// <param name="recording">The file.</param>
    /// <param name="folder">Where the results go.</param>
    /// <param name="tell">Gets each choice and warning as soon as it is known.</param>
    /// <param name="progress">From 0 to 1.</param>
    public NightSummary Run(string recording, string folder, Action<Notice> tell, IProgress<double>? progress = null)
    {
        if (CapDetector is not null && InputFile.Identify(recording, Reading) == InputKind.Scoring)
        {
            Scoring own = Scoring.Read(recording, ScoringOptions);
            if (HostModel is not null)
            {
                tell(new Notice($"{recording} is a scoring, so --ssa and --model have no signal to work on.", true));
            }

            return ScoringNight.Write(folder, own, ReadScoring(recording), Report, tell);
        }

        List<string> warnings = [];
        void Tell(params IEnumerable<Notice> notices)
        {
            foreach (Notice notice in notices)
            {
                warnings.AddRange(notice.IsWarning ? [notice.Text] : []);
                tell(notice);
            }
        }

        // Opening, detection, a host model, CAP and the report's pass each read the whole of a text file.
        int capPass = HostModel is null ? 2 : 3;
        int reportPass = capPass + (CapDetector is null ? 0 : 1);
        IProgress<double>?[] passes = progress.Split(reportPass + (Report ? 1 : 0));
        NightInput input = NightInput.Open(recording, Reading, ScoringOptions, passes[0]);
        EegSignal? signal = input.Eeg;
        passes[0]?.Report(1);
        Tell(input.Notices);
        Tell(HostModel?.Check(input) ?? input.CheckFor(InputParts.Wavelets));

        Scoring? expert = ReadScoring(recording)?.AlignTo(signal?.Recording.Start, input.DurationS);
        Tell(expert?.Notices ?? []);
        ResultFiles.Prepare(folder, recording, expert?.Path ?? recording);
        expert ??= input.Table?.Scoring;

        NightResult night = input.Analyze(Model, passes[1], new DetectorSettings { AlertGoal = AlertGoal });
        night = HostModel?.Revise(input, night, passes[2]) ?? night;
        Interval[] marks =
            [.. expert?.Events.Where(e => e.IsSpindle).Select(e => new Interval(e.StartSeconds, e.EndSeconds)) ?? []];
        var options = new ResultOptions
        {
            Signal = signal,
            StagesOnly = signal is null,
            ExpertStages = expert?.Stages is [_, ..] stages ? stages : null,
            ExpertSpindles = marks.Length > 0 && signal is not null ? new ExpertMarks(marks) : null,
            Cap = CapDetector is null ? null : CapFindings.Of(CapDetector, signal, expert, passes[capPass]),
            Report = Report,
            Warnings = warnings,
        };
        return ResultFiles.Write(folder, night, options, Report ? passes[reportPass] : null);
    }

    /// <summary>Whether two of the recordings would be compared with the same scoring.</summary>
    public bool SharesScoring(IEnumerable<string> recordings) => Hypnogram is not null
        && recordings.DistinctBy(Path.GetFullPath).GroupBy(ScoringPath).Any(sharing => sharing.Count() > 1);

    /// <summary>Everything but the recording that its results depend on.</summary>
    internal string SettingsFor(string recording)
    {
        string? tool = typeof(FileAnalysis).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion;
        string scoring = ScoringPath(recording) is { } path ? $"{Path.GetFileName(path)} of {FileStamp.Of(path)}" : "";
        string goal = AlertGoal == 0 ? "" : $", alerts {AlertGoal}";
        string model =
            $"{Model.Checksum:x8}{HostModel?.Id}{goal}{(CapDetector is null ? "" : $" cap{CapDetector.ModelId}")}";
        return $"tool {tool}; model {model}; report {Report}; {Reading}; {ScoringOptions}; {scoring}";
    }

    private string? ScoringPath(string recording) => Hypnogram
        ?.Replace(NamePlaceholder, Path.GetFileNameWithoutExtension(recording), StringComparison.Ordinal)
        .Replace(FolderPlaceholder, Path.GetDirectoryName(Path.GetFullPath(recording)), StringComparison.Ordinal);

    private Scoring? ReadScoring(string recording)
    {
        Scoring? scoring = ScoringPath(recording) is { } path ? Scoring.Read(path, ScoringOptions) : null;
        return scoring is { Stages: [] } && !scoring.Events.Any(mark => mark.IsSpindle)
            && (CapDetector is null || APhase.In(scoring) is [])
            ? throw new InvalidDataException(
                $"{scoring.Path} holds neither sleep stages nor spindles. Give --hypnogram the night's scoring.")
            : scoring;
    }
}
