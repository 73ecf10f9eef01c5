using System.Numerics;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Recordings;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Analysis.Experiments;

/// <summary>What the signal shows at a night's stimuli: the phase hit, and the response.</summary>
internal sealed class StimulusSurvey
{
    /// <summary>The mean waves span this far on either side of the stimulus.</summary>
    public const double RadiusS = 3;

    // Slow waves and K-complexes have sharp troughs and broad peaks, which skews upright EEG downwards.
    private const double UpsideDownSkew = 0.15;
    private const int LeastEpochs = 20;

    // A second-order Butterworth band-pass of 0.5 to 2 Hz, run both ways.
    private static readonly double[] PhaseGains = WaveBands.Gains(hz => 1 / (1 + Math.Pow((hz - (1 / hz)) / 1.5, 4)));
    private static readonly double[] ShapeGains = WaveBands.Gains(hz => hz is >= 0.3 and <= 4 ? 1 : 0);

    private readonly Dictionary<Stimulus, double> _phasesDeg = [];
    private readonly List<double> _skews = [];
    private readonly Complex[] _band = new Complex[WaveBands.Length];

    /// <summary>For each stimulus with whole signal around it: 0 at the peak, negative while rising.</summary>
    public IReadOnlyDictionary<Stimulus, double> PhasesDeg => _phasesDeg;

    /// <summary>The circular mean.</summary>
    public double MeanPhaseDeg => double.RadiansToDegrees(MeanDirection.Phase);

    /// <summary>The circular standard deviation.</summary>
    public double SpreadDeg => double.RadiansToDegrees(Math.Sqrt(-2 * Math.Log(Math.Min(1, MeanDirection.Magnitude))));

    public Response Real { get; } = new();

    public Response Sham { get; } = new();

    /// <summary>Whether the clean N2 and N3 epochs are skewed upwards, beyond chance.</summary>
    public bool LooksUpsideDown => _skews.Count >= LeastEpochs
        && _skews.Mean() > Math.Max(UpsideDownSkew, 2 * _skews.StandardDeviation() / Math.Sqrt(_skews.Count));

    private Complex MeanDirection => _phasesDeg.Values.Aggregate(
        Complex.Zero, (sum, deg) => sum + Complex.FromPolarCoordinates(1, double.DegreesToRadians(deg)))
        / (double)_phasesDeg.Count;

    public static StimulusSurvey Run(IEnumerable<SignalBlock<double>> signal, NightResult night, Stimulation given)
    {
        var survey = new StimulusSurvey();
        var bands = new WaveBands();
        using var window = new EpochWindow(signal.GetEnumerator(), night.Gaps);
        ILookup<int, Stimulus> stimuli = given.Stimuli.ToLookup(one => (int)(one.TimeS / Sampling.EpochSeconds));
        HashSet<int> deep =
            [.. night.Epochs.Where(e => e.FaultyShare == 0 && Hypnogram.IsN2OrN3(e.Stage)).Select(e => e.Index)];
        for (int epoch = 0; epoch * Sampling.EpochSeconds < night.DurationS; epoch++)
        {
            window.Advance();
            if (deep.Contains(epoch) || stimuli.Contains(epoch))
            {
                bands.Filter(window);
                survey.AddStimuli(window, bands, stimuli[epoch]);
            }

            if (deep.Contains(epoch) && !double.IsNaN(window.EpochSamples.ToArray().Sum()))
            {
                bands.Pass(ShapeGains, survey._band);
                survey._skews.Add(survey._band.Skip(EpochWindow.Margin / 2).Take(Sampling.EpochSamples / 2)
                    .Select(z => z.Real).Skewness());
            }
        }

        return survey;
    }

    /// <summary>Set if the phase of slow waves was aimed at, and they look upside down.</summary>
    public Doubt? Polarity(Stimulation given) =>
        LooksUpsideDown && given.Protocols.Any(protocol => protocol.Trigger == StimulusTrigger.SlowWave)
            ? new Doubt("The signal looks upside down: its slow waves are sharpest upwards. Stimuli meant for the peak "
                + "then hit the trough. Check that the scalp electrode is on the plus input, and the reference on the "
                + "minus one.")
            : null;

    private void AddStimuli(EpochWindow window, WaveBands bands, IEnumerable<Stimulus> stimuli)
    {
        const int Radius = (int)(RadiusS * WaveBands.RateHz);
        bands.Pass(PhaseGains, _band);
        foreach (Stimulus stimulus in stimuli)
        {
            if (window.Around(stimulus.TimeS, RadiusS) is { } eeg)
            {
                int at = bands.IndexAt(stimulus.TimeS);
                Response response = stimulus.IsSham ? Sham : Real;
                _phasesDeg[stimulus] = double.RadiansToDegrees(_band[at].Phase);
                response.Eeg.Add(eeg);
                Complex[] sigma = bands.Sigma[(at - Radius)..(at + Radius + 1)];
                response.SigmaPower.Add(Array.ConvertAll(sigma, z => z.Magnitude * z.Magnitude / 2));
            }
        }
    }

    /// <summary>The means of one condition, in µV and µV².</summary>
    internal sealed class Response
    {
        public MeanWave Eeg { get; } = new();

        public MeanWave SigmaPower { get; } = new();
    }
}
