using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>A spindle with the EEG around its middle.</summary>
internal sealed record SpindleExample(Spindle Spindle, double[] Microvolts);

/// <summary>What the report needs from the signal itself, gathered in one pass after the detector's.</summary>
internal sealed class SignalSurvey
{
    /// <summary>Every averaged or example wave spans this far on either side of its centre.</summary>
    public const double RadiusS = 2;

    private const int MaxColumns = 1200;
    private const int ExampleCount = 6;

    // Above this faulty share an epoch is kept out of the spectra by stage and the search for slow waves.
    private const double CleanShare = 0.1;

    private readonly List<double> _epochRmsUv = [];

    private SignalSurvey(int epochs)
    {
        EpochsPerColumn = Math.Max(1, (epochs + MaxColumns - 1) / MaxColumns);
        Spectrogram = Means((epochs + EpochsPerColumn - 1) / EpochsPerColumn);
    }

    public int EpochsPerColumn { get; }

    /// <summary>Mean log10 power per column and <see cref="EpochSpectrum"/> bin.</summary>
    public MeanWave[] Spectrogram { get; }

    /// <summary>The same by the detector's stage.</summary>
    public MeanWave[] StageSpectra { get; } = Means((int)SleepStage.Unknown + 1);

    public List<SlowWave> SlowWaves { get; } = [];

    /// <summary>The epochs that were searched for slow waves: the clean ones of N2 and N3.</summary>
    public HashSet<int> SearchedEpochs { get; } = [];

    /// <summary>The unfiltered EEG, centred on the troughs.</summary>
    public MeanWave MeanSlowWave { get; } = new();

    /// <summary>The sigma envelope, centred on the same troughs.</summary>
    public MeanWave MeanSigmaEnvelope { get; } = new();

    /// <summary>The unfiltered EEG, centred on each spindle's deepest sigma trough.</summary>
    public MeanWave MeanSpindle { get; } = new();

    public List<SpindleExample> Examples { get; } = [];

    /// <summary>The size of the EEG in the median epoch; NaN without signal.</summary>
    public double MedianRmsUv =>
        _epochRmsUv.Count == 0 ? double.NaN : _epochRmsUv.Order().ElementAt(_epochRmsUv.Count / 2);

    private MeanWave[] AllMeans => [.. Spectrogram, .. StageSpectra, MeanSlowWave, MeanSigmaEnvelope, MeanSpindle];

    /// <param name="signal">What the detector was given, at 250 Hz from its first sample. Two cores read it.</param>
    /// <param name="night">What the detector found.</param>
    /// <param name="stages">The stages that say where to look for slow waves.</param>
    /// <param name="progress">From 0 to 1.</param>
    public static SignalSurvey Run(
        IEnumerable<SignalBlock<double>> signal, NightResult night, Hypnogram stages, IProgress<double>? progress)
    {
        int epochCount = (int)Math.Ceiling(night.DurationS / Sampling.EpochSeconds);
        SignalSurvey own = new(epochCount), other = new(epochCount);
        Task beside = Task.Run(() => other.Take(signal, night, stages, half: 1, progress: null));
        own.Take(signal, night, stages, half: 0, progress);
        beside.GetAwaiter().GetResult();
        own.Include(other);
        return own;
    }

    private static MeanWave[] Means(int count) => [.. Enumerable.Range(0, count).Select(_ => new MeanWave())];

    /// <summary>From each sixth of the night's spindles, the one of median amplitude: typical, not the best.</summary>
    private static Spindle[] PickExamples(IReadOnlyList<Spindle> spindles) =>
    [
        .. spindles.Index()
            .GroupBy(each => (long)each.Index * ExampleCount / spindles.Count, each => each.Item)
            .Select(part => part.OrderBy(spindle => spindle.AmplitudeUv).ElementAt(part.Count() / 2)),
    ];

    /// <summary>Surveys every second epoch. Reading all of the signal costs little beside that.</summary>
    private void Take(
        IEnumerable<SignalBlock<double>> signal, NightResult night, Hypnogram stages, int half,
        IProgress<double>? progress)
    {
        int epochCount = (int)Math.Ceiling(night.DurationS / Sampling.EpochSeconds);
        using var window = new EpochWindow(signal.GetEnumerator(), night.Gaps);
        var bands = new WaveBands();
        var spectrum = new EpochSpectrum();
        ILookup<int, Spindle> spindles = night.Spindles.ToLookup(s => (int)(s.StartS / Sampling.EpochSeconds));
        ILookup<int, StagedEpoch> clean = night.Epochs.Where(e => e.FaultyShare <= CleanShare).ToLookup(e => e.Index);
        Spindle[] examples = PickExamples(night.Spindles);
        for (int epoch = 0; epoch < epochCount; epoch++)
        {
            window.Advance();
            if (epoch % 2 != half)
            {
                continue;
            }

            double[]? power = spectrum.Power(window.EpochSamples);
            AddSpectrum(power, epoch, clean[epoch].FirstOrDefault());
            bool search = power is not null && clean.Contains(epoch) && Hypnogram.IsN2OrN3(stages.OfEpoch(epoch));
            if (search || spindles.Contains(epoch))
            {
                bands.Filter(window);
            }

            if (search)
            {
                AddSlowWaves(window, bands);
            }

            foreach (Spindle spindle in spindles[epoch])
            {
                AddSpindle(window, bands, spindle, examples.Contains(spindle));
            }

            progress?.Report((epoch + 1.0) / epochCount);
        }
    }

    private void Include(SignalSurvey other)
    {
        foreach ((MeanWave mine, MeanWave its) in AllMeans.Zip(other.AllMeans))
        {
            mine.Include(its);
        }

        _epochRmsUv.AddRange(other._epochRmsUv);
        SearchedEpochs.UnionWith(other.SearchedEpochs);
        SlowWaves.AddRange(other.SlowWaves);
        SlowWaves.Sort((a, b) => a.TroughS.CompareTo(b.TroughS));
        Examples.AddRange(other.Examples);
        Examples.Sort((a, b) => a.Spindle.StartS.CompareTo(b.Spindle.StartS));
    }

    private void AddSpectrum(double[]? power, int epoch, StagedEpoch? clean)
    {
        if (power is null)
        {
            return;
        }

        _epochRmsUv.Add(EpochSpectrum.RmsUv(power));
        double[] logPower = Array.ConvertAll(power, bin => Math.Log10(bin + 1e-6));
        Spectrogram[epoch / EpochsPerColumn].Add(logPower);
        if (clean is not null)
        {
            StageSpectra[(int)clean.Stage].Add(logPower);
        }
    }

    private void AddSlowWaves(EpochWindow window, WaveBands bands)
    {
        const int Radius = (int)(RadiusS * WaveBands.RateHz);
        SearchedEpochs.Add(window.Epoch);
        foreach (SlowWave wave in SlowWaveFinder.InEpoch(bands))
        {
            if (window.Around(wave.TroughS, RadiusS) is { } eeg)
            {
                int trough = bands.IndexAt(wave.TroughS);
                SlowWaves.Add(wave);
                MeanSlowWave.Add(eeg);
                MeanSigmaEnvelope.Add(
                    Array.ConvertAll(bands.Sigma[(trough - Radius)..(trough + Radius + 1)], WaveBands.Envelope));
            }
        }
    }

    private void AddSpindle(EpochWindow window, WaveBands bands, Spindle spindle, bool isExample)
    {
        int end = Math.Min(bands.IndexAt(spindle.EndS), WaveBands.Length);
        int trough = SlowWaveFinder.Extreme(bands.Sigma, bands.IndexAt(spindle.StartS), end, sign: -1);
        if (window.Around(bands.TimeS(trough), RadiusS) is { } aligned)
        {
            MeanSpindle.Add(aligned);
        }

        if (isExample && window.Around((spindle.StartS + spindle.EndS) / 2, RadiusS) is { } eeg)
        {
            Examples.Add(new SpindleExample(spindle, eeg));
        }
    }
}
