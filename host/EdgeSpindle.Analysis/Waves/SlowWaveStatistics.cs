using System.Numerics;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis.Waves;

/// <summary>A night's slow waves, and how spindles couple to them. A figure with nothing to count is NaN.</summary>
public sealed class SlowWaveStatistics
{
    private readonly Complex _meanPhase;
    private readonly Complex _chancePhase;

    internal SlowWaveStatistics(SignalSurvey survey, IReadOnlyList<Spindle> spindles)
    {
        Waves = survey.SlowWaves;
        Density = new Density(Waves.Count, survey.SearchedEpochs.Count * Hypnogram.EpochMinutes);
        _meanPhase = Waves.Aggregate(Complex.Zero, (sum, wave) =>
            sum + Complex.FromPolarCoordinates(1, double.DegreesToRadians(wave.PhaseDeg))) / (double)Waves.Count;
        _chancePhase = Waves.Aggregate(Complex.Zero, (sum, wave) => sum + wave.ChancePhase) / (double)Waves.Count;

        var near = new ExpertMarks(Waves.Select(wave => new Interval(
            wave.TroughS - SlowWaveFinder.CouplingRadiusS, wave.TroughS + SlowWaveFinder.CouplingRadiusS)));
        double[] middlesS =
        [
            .. spindles.Select(spindle => (spindle.StartS + spindle.EndS) / 2)
                .Where(time => survey.SearchedEpochs.Contains((int)(time / Sampling.EpochSeconds))),
        ];
        CoupledSpindlesPercent = 100.0 * middlesS.Count(time => near.IndexAt(time) >= 0) / middlesS.Length;
        ChancePercent = Math.Min(100, 100 * near.Marks.Sum(mark => mark.EndS - mark.StartS) / (60 * Density.Minutes));
    }

    public IReadOnlyList<SlowWave> Waves { get; }

    /// <summary>Over the clean epochs of N2 and N3.</summary>
    public Density Density { get; }

    public double MeanAmplitudeUv => Waves.Sum(wave => wave.AmplitudeUv) / Waves.Count;

    /// <summary>The circular mean of <see cref="SlowWave.PhaseDeg"/>.</summary>
    public double PreferredPhaseDeg => double.RadiansToDegrees(_meanPhase.Phase);

    /// <summary>The length of the mean phase vector: 1 if the phase is always the same.</summary>
    public double CouplingStrength => _meanPhase.Magnitude;

    /// <summary>The strength that these waves would give if sigma ignored them.</summary>
    public double StrengthByChance => _chancePhase.Magnitude;

    /// <summary>
    /// Whether the mean phase vector is further from that of chance than Rayleigh's bound for p = 0.01, and than 0.1,
    /// which is too little to speak of however many waves there are.
    /// </summary>
    public bool HasPreferredPhase => Waves.Count >= 10
        && (_meanPhase - _chancePhase).Magnitude >= Math.Max(0.1, Math.Sqrt(-Math.Log(0.01) / Waves.Count));

    /// <summary>The spindles of the searched epochs whose middle lies within a second of a trough.</summary>
    public double CoupledSpindlesPercent { get; }

    /// <summary>The share of the searched time that lies within a second of a trough.</summary>
    public double ChancePercent { get; }

    /// <summary>Why there is no slow wave, or null if there is one.</summary>
    public string? EmptyReason =>
        Waves.Count > 0 ? null
        : Density.Minutes == 0 ? "There was no clean N2 or N3 sleep to search for slow waves."
        : "No wave reached 75 µV. That is common in older people, and with electrodes that lie close together.";
}
