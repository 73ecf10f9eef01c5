namespace EdgeSpindle.Recordings;

/// <summary>A file of signals in any format that is read. It keeps no file open and no samples in memory.</summary>
/// <example><c>EegSignal eeg = Recording.Open("night.edf", new() { Channel = "C3-M2" }).ChooseEeg();</c></example>
public sealed class Recording
{
    private readonly RecordingOptions _options;

    private Recording(string path, RecordingOptions options, SignalSource source)
    {
        (Path, _options, Source) = (path, options, source);
        if (Gaps.Count > 0)
        {
            double seconds = Gaps.Sum(gap => gap.EndSeconds - gap.StartSeconds);
            source.Notices.Add(Notice.Warning(path, $"{seconds:0.###} s are missing in {Gaps.Count} "
                + $"{(Gaps.Count == 1 ? "gap" : "gaps")}. What follows a gap keeps its time."));
        }
    }

    /// <summary>The date of a start time that came without one: 1985-01-01, as in EDF+.</summary>
    public static DateTime UnknownDate { get; } = new(1985, 1, 1);

    /// <summary>The file that was opened.</summary>
    public string Path { get; }

    /// <summary>The format in words, such as "EDF+C" or "OpenBCI GUI text".</summary>
    public string Format => Source.Format;

    /// <summary>The clock time of the first sample, if the file gives it.</summary>
    public DateTime? Start => Source.Start;

    /// <summary>The length with its gaps, or null if the rate is not known.</summary>
    public double? DurationSeconds => Source.DurationSeconds;

    /// <summary>The signals, without annotation channels and columns of times or counters.</summary>
    public IReadOnlyList<RecordingChannel> Channels => Source.Channels;

    /// <summary>The gaps that all channels share.</summary>
    public IReadOnlyList<RecordingGap> Gaps => Source.Gaps;

    /// <summary>Whether the file also has annotations, which <see cref="Scoring.Read"/> reads.</summary>
    public bool HasAnnotations => Source.HasAnnotations;

    /// <summary>What to tell the user about the file. <see cref="EegSignal.Notices"/> includes these.</summary>
    public IReadOnlyList<Notice> Notices => Source.Notices;

    internal SignalSource Source { get; }

    /// <summary>
    /// Recognises a recording by its content. A text file is read through once to check and count it.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is no recording, is damaged, or is past a limit.</exception>
    public static Recording Open(string path, RecordingOptions? options = null, IProgress<double>? progress = null)
    {
        options ??= new RecordingOptions();
        if (options.RateHz is { } rateHz and not (>= Limits.MinRateHz and <= Limits.MaxRateHz))
        {
            throw Refusal.Of(path, $"a rate of {rateHz} Hz cannot be used. "
                + $"Give --rate between {Limits.MinRateHz} and {Limits.MaxRateHz}.");
        }

        SignalSource? source = InputFile.ContainerOf(path) switch
        {
            Container.Edf => EdfSource.Open(path, options),
            Container.Text => TextSource.Open(path, options, progress),
            Container.BrainVisionMarkers => null,
            var other => FrameSource.Open(path, other, options) is { Channels.Count: > 0 } frames ? frames : null,
        };
        return new Recording(path, options, source ?? throw Refusal.Of(path,
            "it holds scoring or features, not a signal. Give the recording itself; a scoring goes with --hypnogram."));
    }

    /// <summary>The channel or derivation that the options name, or else the most suitable EEG channel.</summary>
    /// <exception cref="InvalidDataException">There is no such channel, or its rate or unit is unusable.</exception>
    public EegSignal ChooseEeg() => EegChoice.Make(this, _options);

    /// <summary>Another kind of signal than the EEG. Messages call its option --eog for the kind EOG.</summary>
    /// <exception cref="InvalidDataException">The channel is missing, unusable or the EEG itself.</exception>
    public EegSignal ChooseBeside(EegSignal eeg, string kind, string channel) =>
        EegChoice.Beside(eeg, kind, _options with { Channel = channel });

    /// <summary>
    /// The mean of each channel in its own unit, or null for one that cannot be read. Reads the file.
    /// </summary>
    public IReadOnlyList<double?> MeasureMeans(IProgress<double>? progress = null) => Source.Means(progress);
}
