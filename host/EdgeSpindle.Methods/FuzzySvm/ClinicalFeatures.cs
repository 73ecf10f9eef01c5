using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.FuzzySvm;

/// <summary>The paper's 18 features of an epoch, in its order. Powers and the amplitude are in bels.</summary>
public static class ClinicalFeatures
{
    private const InputParts Eeg = InputParts.Eeg, Eog = InputParts.Eog, Emg = InputParts.Emg;
    private const float HighPeakUv = 75;

    private static readonly Feature[] All =
    [
        new("eeg_power", Eeg, LogPower),
        new("eog_power", Eog, LogPower),
        new("emg_power", Emg, LogPower),
        new("eeg_share_0.5_2_hz", Eeg, epoch => epoch.Share(0.5, 2)),
        new("eeg_share_4_7_hz", Eeg, epoch => epoch.Share(4, 7)),
        new("eeg_share_8_13_hz", Eeg, epoch => epoch.Share(8, 13)),
        new("eeg_share_11_16_hz", Eeg, epoch => epoch.Share(11, 16)),
        new("eeg_share_22_30_hz", Eeg, epoch => epoch.Share(22, 30)),
        new("eeg_share_2_6_hz", Eeg, epoch => epoch.Share(2, 6)),
        new("eog_share_0.5_2_hz", Eog, epoch => epoch.Share(0.5, 2)),
        new("eeg_mean_hz", Eeg, epoch => epoch.MeanHz),
        new("eog_mean_hz", Eog, epoch => epoch.MeanHz),
        new("emg_mean_hz", Emg, epoch => epoch.MeanHz),
        new("eeg_alpha_time", Eeg, epoch => epoch.Time(piece => piece.Alpha.MeanUv >= 0.5 * piece.Whole.MeanUv)),
        new("eeg_spindle_time", Eeg, epoch => epoch.Time(piece =>
            piece.Sigma.PowerUv2 >= 0.5 * piece.Whole.PowerUv2 && piece.Sigma.MeanUv >= 0.5 * piece.Whole.MeanUv)),
        new("eeg_slow_wave_time", Eeg, epoch => epoch.Time(piece => piece.Slow.MeanUv >= 0.2 * piece.Whole.MeanUv)),
        new("emg_amplitude", Emg, epoch => Math.Log10(epoch.Pieces.Average(piece => piece.Whole.MeanUv))),
        new("eeg_high_peaks", Eeg, epoch => ChannelEpoch.MostPieces * epoch.Time(p => p.Whole.PeakUv > HighPeakUv)),
    ];

    public static IReadOnlyList<string> Names(InputParts read) => [.. Of(read).Select(feature => feature.Name)];

    /// <summary>Null for an epoch in which any of the channels has too little signal.</summary>
    public static float[]?[] Of(NightInput input, InputParts read, IProgress<double>? progress = null)
    {
        Dictionary<InputParts, ChannelEpoch?[]> channels = [];
        foreach ((InputParts part, EegSignal? signal) in new[] { (Eeg, input.Eeg), (Eog, input.Eog), (Emg, input.Emg) })
        {
            if (read.HasFlag(part))
            {
                channels[part] = ChannelEpoch.Of(signal!, withRhythms: part == Eeg);
                progress?.Report(channels.Count / 3.0);
            }
        }

        Feature[] features = Of(read);
        return
        [
            .. channels[Eeg].Select((_, epoch) => channels.Values.Any(own => own.ElementAtOrDefault(epoch) is null)
                ? null
                : Array.ConvertAll(features, feature => (float)feature.Measure(channels[feature.Source][epoch]!))),
        ];
    }

    private static Feature[] Of(InputParts read) => [.. All.Where(feature => read.HasFlag(feature.Source))];

    private static double LogPower(ChannelEpoch epoch) => Math.Log10(epoch.PowerUv2);

    private sealed record Feature(string Name, InputParts Source, Func<ChannelEpoch, double> Measure);
}
