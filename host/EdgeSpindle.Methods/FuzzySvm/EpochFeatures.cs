using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Staging;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The paper's features where every recording is raw, and otherwise those of wavelet tables.</summary>
internal sealed class EpochFeatures : IStageFeatures
{
    public int SegmentSeconds => Sampling.EpochSeconds;

    public InputParts Choose(InputParts offered) => offered.HasFlag(InputParts.Eeg)
        ? offered & (InputParts.Eeg | InputParts.Eog | InputParts.Emg)
        : InputParts.Wavelets;

    public IReadOnlyList<string> Names(InputParts read) =>
        read == InputParts.Wavelets ? WaveletContext.Names : ClinicalFeatures.Names(read);

    public IEnumerable<Notice> Notices(InputParts read)
    {
        int count = Names(read).Count;
        string? text = read switch
        {
            InputParts.Wavelets => "wavelet tables do not hold the paper's 18 features, so the model uses "
                + $"{count} others, from the wavelet bands of each epoch, its neighbours and its night.",
            InputParts.Eeg => $"with EEG alone, the model uses the {count} EEG features of the paper's 18. "
                + "Training with --eog and --emg adds the others.",
            InputParts.Eeg | InputParts.Eog => $"without EMG, the model uses {count} of the paper's 18 features.",
            InputParts.Eeg | InputParts.Emg => $"without EOG, the model uses {count} of the paper's 18 features.",
            _ => null,
        };
        return text is null ? [] : [new Notice(text, IsWarning: false)];
    }

    public DescribedNight Describe(NightInput input, InputParts read, IProgress<double>? progress = null) => new(
        read != InputParts.Wavelets ? ClinicalFeatures.Of(input, read, progress)
        : input.Table is { } table ? WaveletContext.Of([.. TableAnalyzer.Measures(table)])
        : WaveletContext.Of(RecordingFeatures.OfCodes(input.Eeg!.ReadCodes(), progress).Epochs));
}
