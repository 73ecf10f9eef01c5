using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Ssa.Decomposition;
using EdgeSpindle.Recordings;
using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>Constrained SSA: which of a segment's eigentriples make up which wave.</summary>
public sealed class Separation
{
    public const int RateHz = 256;
    public const int Window = 200;
    public const int SegmentS = 10;
    public const int SegmentSamples = SegmentS * RateHz;

    /// <summary>Gaussian noise has 3 and a sine 1.5. One cycle of 50 µV in a segment of 10 µV noise has 6.7.</summary>
    public const double LeastKurtosis = 4.5;

    private const double SlowHz = 4;

    // Drift or mains hum would take the signal's whole share of the variance. The band-pass serves for its upper
    // edge: so steep a lower one at 0.3 Hz would ring around a K-complex.
    private static readonly Biquad[] Filter =
        [Biquad.HighPass(0.3, RateHz), .. Butterworth.BandPass(order: 4, 0.05, 35, RateHz)];

    private readonly SingularSpectrum _spectrum;
    private readonly SsaWave[] _waves;

    public Separation(SingularSpectrum spectrum, SsaRules rules)
    {
        _spectrum = spectrum;
        int kept = spectrum.CountHolding(rules.SignalShare);
        _waves = [.. Enumerable.Range(0, Window).Select(index => index < kept ? SsaWave.Unassigned : SsaWave.Noise)];
        PeaksHz = [.. Enumerable.Range(0, kept).Select(index => RateHz * spectrum.PeakFrequency(index))];
        AssignPairs(rules);

        // One eigentriple alone only rings, so a group has two or more if there are as many.
        int[] slow = [.. Enumerable.Range(0, kept).Where(index => PeaksHz[index] < SlowHz)];
        (Kurtosis, int size) = Enumerable.Range(1, slow.Length).Where(size => size >= Math.Min(2, slow.Length))
            .Select(size => (3 + spectrum.Reconstruct(slow[..size]).PopulationKurtosis(), size))
            .DefaultIfEmpty((double.NaN, 0)).Max();
        Array.ForEach(slow[..size], index => _waves[index] = HoldsTransient ? SsaWave.KComplex : SsaWave.Delta);
    }

    /// <summary>The waves that the method keeps, as against what it rejects.</summary>
    public static IReadOnlyList<SsaWave> Kept { get; } =
        [SsaWave.KComplex, SsaWave.Delta, SsaWave.Theta, SsaWave.Alpha, SsaWave.Spindle];

    /// <summary>Of each eigentriple.</summary>
    public IReadOnlyList<SsaWave> Waves => _waves;

    /// <summary>Of each eigenvector above the noise.</summary>
    public IReadOnlyList<double> PeaksHz { get; }

    /// <summary>The highest among the sums of the leading slow eigentriples; NaN without any.</summary>
    public double Kurtosis { get; }

    public bool HoldsTransient => Kurtosis >= LeastKurtosis;

    /// <summary>A recording as the method takes it.</summary>
    public static SpooledSignal Read(EegSignal signal) => SpooledSignal.Read(signal, RateHz, Filter);

    /// <summary>In µV, about their mean.</summary>
    public static double[] Centre(ReadOnlySpan<float> samples)
    {
        double[] values = Array.ConvertAll(samples.ToArray(), sample => (double)sample);
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    /// <summary>The sum of some waves, in µV. The noise is better had by subtraction.</summary>
    public double[] Series(params IReadOnlyList<SsaWave> waves) =>
        _spectrum.Reconstruct(Enumerable.Range(0, Window).Where(index => waves.Contains(_waves[index])));

    /// <summary>The closest neighbours pair first, and each eigentriple once.</summary>
    private void AssignPairs(SsaRules rules)
    {
        IReadOnlyList<double> values = _spectrum.Eigenvalues;
        foreach ((double gap, int i) in
            Enumerable.Range(0, PeaksHz.Count - 1).Select(i => (1 - (values[i + 1] / values[i]), i)).Order())
        {
            if (_waves[i] == SsaWave.Unassigned && _waves[i + 1] == SsaWave.Unassigned
                && RuleOf(i) is { } first && RuleOf(i + 1) is { } second
                && gap < Math.Min(first.Tolerance, second.Tolerance))
            {
                (_waves[i], _waves[i + 1]) = (first.Wave, second.Wave);
            }
        }

        PairRule? RuleOf(int index) =>
            rules.Pairs.FirstOrDefault(rule => PeaksHz[index] >= rule.LowHz && PeaksHz[index] < rule.HighHz);
    }
}
