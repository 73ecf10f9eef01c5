using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>What a night offers, or a model reads.</summary>
[Flags]
public enum InputParts
{
    None = 0,
    Eeg = 1,
    Eog = 2,
    Emg = 4,

    /// <summary>Each epoch's wavelet energies and entropies: a table holds them, and raw EEG yields them.</summary>
    Wavelets = 8,
}

/// <summary>One night as models meet it: raw EEG with any EOG and EMG, or else a wavelet table.</summary>
public sealed record NightInput(EegSignal? Eeg, WaveletTable? Table = null)
{
    public EegSignal? Eog { get; init; }

    public EegSignal? Emg { get; init; }

    /// <summary>An expert's scoring, on the night's time axis. It may be all there is of a night.</summary>
    public Scoring? Expert { get; init; }

    public string Path => Eeg?.Recording.Path ?? Table?.Path ?? Expert!.Path;

    public double DurationS =>
        Eeg?.DurationSeconds ?? (double)(Table?.Epochs.Count ?? Expert!.Stages.Count) * Sampling.EpochSeconds;

    public InputParts Parts => InputParts.Wavelets | (Eeg is null ? 0 : InputParts.Eeg)
        | (Eog is null ? 0 : InputParts.Eog) | (Emg is null ? 0 : InputParts.Emg);

    public IEnumerable<Notice> Notices => new[] { Eeg, Eog, Emg }.SelectMany(signal => signal?.Notices ?? []);

    public static NightInput Open(
        string path, RecordingOptions reading, ScoringOptions scoring, IProgress<double>? progress = null)
    {
        if (InputFile.Identify(path) == InputKind.WaveletTable)
        {
            return (reading.Eog ?? reading.Emg) is null
                ? new NightInput(null, WaveletTable.Read(path, scoring))
                : throw new InvalidDataException(
                    $"{path} is a wavelet table, which has no channels. Leave out --eog and --emg.");
        }

        EegSignal eeg = EegSignal.Open(path, reading, progress);
        return new NightInput(eeg)
        {
            Eog = reading.Eog is { } eog ? eeg.Recording.ChooseBeside(eeg, "EOG", eog) : null,
            Emg = reading.Emg is { } emg ? eeg.Recording.ChooseBeside(eeg, "EMG", emg) : null,
        };
    }

    /// <summary>Runs the device's detector; on a table, its stage classifier alone.</summary>
    public NightResult Analyze(
        DeviceModel model, IProgress<double>? progress = null, DetectorSettings? settings = null) =>
        Eeg is null ? TableAnalyzer.Analyze(Table!, model) : RecordingAnalyzer.Analyze(Eeg, model, progress, settings);

    /// <summary>Refuses a night that lacks what a model reads, and warns of channels that were named in vain.</summary>
    public IReadOnlyList<Notice> CheckFor(InputParts read)
    {
        if (Eeg is null && read.HasFlag(InputParts.Eeg))
        {
            throw new InvalidDataException(
                $"{Path} is a wavelet table, and the model reads raw EEG. "
                + "Give a raw recording, or a stage model that was trained on tables.");
        }

        if (Options(read & ~Parts) is [_, ..] missing)
        {
            throw new InvalidDataException(
                $"{Path}: the model was trained with more channels than the EEG. Name them with {missing} "
                + "(in a list, also as columns), or give a model that was trained on EEG alone.");
        }

        return Options(Parts & ~read) is [_, ..] unused
            ? [new Notice($"{Path}: the model does not read what is named with {unused}.", IsWarning: true)]
            : [];
    }

    /// <summary>Without the channels that a model does not read.</summary>
    internal NightInput Only(InputParts read) =>
        this with { Eog = read.HasFlag(InputParts.Eog) ? Eog : null, Emg = read.HasFlag(InputParts.Emg) ? Emg : null };

    private static string Options(InputParts parts) => string.Join(
        " and ",
        new[] { InputParts.Eog, InputParts.Emg }.Where(part => parts.HasFlag(part))
            .Select(part => $"--{part}".ToLowerInvariant()));
}
