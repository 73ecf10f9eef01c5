using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.BandPower;

/// <summary>A night's spectrum in each stage, from one pass over its signal.</summary>
public static class NightSpectra
{
    // The resampler is flat up to 90 % of the Nyquist rate.
    private const double FaithfulShare = 0.45;

    // A radio link drops single samples all night. Holding the last value over those spoils no spectrum.
    private const double HarmlessGapS = 0.05;

    /// <summary>A mean of power follows its largest terms, so an epoch with any fault is left out.</summary>
    public static IReadOnlyDictionary<SleepStage, StageSpectrum> Measure(
        EegSignal signal, Hypnogram stages, IEnumerable<StagedEpoch> epochs)
    {
        Dictionary<SleepStage, StageSpectrum> spectra =
            Hypnogram.FiveStages.ToDictionary(stage => stage, _ => new StageSpectrum(FaithfulShare * signal.RateHz));
        HashSet<int> clean = [.. epochs.Where(IsClean).Select(epoch => epoch.Index)];
        double[] samples = new double[StageSpectrum.EpochSamples];
        int filled = 0, missing = 0, index = 0;
        foreach (SignalBlock<double> block in signal.Read(StageSpectrum.RateHz))
        {
            for (ReadOnlySpan<double> rest = block.Samples.Span; !rest.IsEmpty;)
            {
                int count = Math.Min(rest.Length, samples.Length - filled);
                rest[..count].CopyTo(samples.AsSpan(filled));
                rest = rest[count..];
                missing += block.IsGap ? count : 0;
                if ((filled += count) < samples.Length)
                {
                    continue;
                }

                if (clean.Contains(index) && missing <= HarmlessGapS * StageSpectrum.RateHz)
                {
                    spectra.GetValueOrDefault(stages.OfEpoch(index))?.Add(samples);
                }

                (filled, missing, index) = (0, 0, index + 1);
            }
        }

        return spectra;
    }

    // Gaps are judged by their length. A heartbeat is in every epoch or none, so leaving it out would leave nothing.
    private static bool IsClean(StagedEpoch epoch) => (epoch.Faults & ~(SignalFaults.Gap | SignalFaults.Ecg)) == 0;
}
