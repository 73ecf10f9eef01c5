using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.BandPower;

/// <summary>The spectrum of each epoch of a night, from one pass over its signal that needs no stages.</summary>
public sealed class NightSpectra
{
    // The resampler is flat up to 90 % of the Nyquist rate.
    private const double FaithfulShare = 0.45;

    // A radio link drops single samples all night. Holding the last value over those spoils no spectrum.
    private const double HarmlessGapS = 0.05;

    private const int Segment = WelchSegment.Length;

    private readonly WelchSegment _welch = new();
    private readonly List<double[]?> _epochs = [];
    private readonly double _topHz;

    public NightSpectra(EegSignal signal)
    {
        _topHz = FaithfulShare * signal.RateHz;
        double[] samples = new double[StageSpectrum.EpochSamples];
        int filled = 0, missing = 0;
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

                _epochs.Add(missing <= HarmlessGapS * StageSpectrum.RateHz ? SquaresOf(samples) : null);
                filled = missing = 0;
            }
        }
    }

    /// <summary>A mean of power follows its largest terms, so an epoch with any fault is left out.</summary>
    public IReadOnlyDictionary<SleepStage, StageSpectrum> ByStage(Hypnogram stages, IEnumerable<StagedEpoch> epochs)
    {
        var spectra = Hypnogram.FiveStages.ToDictionary(stage => stage, _ => new StageSpectrum(_topHz));
        foreach (int index in epochs.Where(IsClean).Select(epoch => epoch.Index))
        {
            if (_epochs.ElementAtOrDefault(index) is { } squares)
            {
                spectra.GetValueOrDefault(stages.OfEpoch(index))?.Add(squares);
            }
        }

        return spectra;
    }

    // Gaps are judged by their length. A heartbeat is in every epoch or none, so leaving it out would leave nothing.
    private static bool IsClean(StagedEpoch epoch) => (epoch.Faults & ~(SignalFaults.Gap | SignalFaults.Ecg)) == 0;

    private double[] SquaresOf(ReadOnlySpan<double> epoch)
    {
        double[] squares = new double[StageSpectrum.Bins];
        for (; epoch.Length >= Segment; epoch = epoch[(Segment / 2)..])
        {
            _welch.TryAdd(epoch[..Segment], squares);
        }

        return squares;
    }
}
