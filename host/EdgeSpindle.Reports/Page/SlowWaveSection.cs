using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Page;

/// <summary>Slow waves, and where on them spindle activity peaks.</summary>
internal static class SlowWaveSection
{
    private static readonly Axis Seconds =
        Axis.Between(-SignalSurvey.RadiusS, SignalSurvey.RadiusS, "seconds from the trough");

    public static readonly Axis Phase = new(
        -180,
        180,
        [new(-180, "trough"), new(-90, "rising"), new(0, "peak"), new(90, "falling"), new(180, "trough")],
        "phase of the slow wave");

    public static Html Draw(NightSummary summary)
    {
        if (summary is not { Survey: { } survey, SlowWaves: { } slow })
        {
            return default;
        }

        if (slow.Waves.Count == 0)
        {
            return Section("slow-waves", "Slow waves", $"<p>{slow.EmptyReason}</p>");
        }

        double[] wave = survey.MeanSlowWave.Mean;
        double[] sigma = survey.MeanSigmaEnvelope.Mean;
        Html[] charts =
        [
            new Chart(Seconds, Axis.Around(wave)).Wave(wave, "n3").Draw("The average slow wave, µV"),
            new Chart(Seconds, Axis.Above(sigma)).Wave(sigma, "spindle").Draw("Spindle-band activity around it, µV"),
            Histogram.Of(slow.Waves.Select(w => w.PhaseDeg), Phase, 20, "spindle").Draw("Where that activity peaks"),
        ];
        string density = Invariant($"{slow.Density.PerMinute:0.0} per minute of N2 and N3");
        string strength = Invariant($"of 1; chance would give {slow.StrengthByChance:0.00}");
        string chance = Invariant($"chance would give {slow.ChancePercent:0}\u00a0%");
        return Section("slow-waves", "Slow waves", $"""
            <p>Slow waves are the large swings of deep sleep, about one a second. Spindles tend to ride on their peaks,
            which is called coupling. {Verdict(slow)}</p>
            <dl class="tiles">
            {Tile("Found", $"{slow.Waves.Count:N0}", density)}
            {Tile("Amplitude", $"{slow.MeanAmplitudeUv:0} µV", "trough to peak, on average")}
            {Tile("Coupling strength", $"{slow.CouplingStrength:0.00}", strength)}
            {Tile("Spindles on a wave", $"{slow.CoupledSpindlesPercent:0} %", chance)}
            </dl>
            <div class="columns three">{charts}</div>
            <p class="aside">Waves of 0.3 to 1.5 Hz and at least 75 µV, in the clean epochs that the
            {(summary.ExpertStages is null ? "detector" : "expert")} scored as N2 or N3. Swapping the two electrodes
            turns the signal upside down, and with it peak and trough.</p>
            """);
    }

    private static Html Verdict(SlowWaveStatistics slow)
    {
        string place = slow.PreferredPhaseDeg switch
        {
            >= -45 and <= 45 => "near the peak of the wave",
            > -135 and < 0 => "while the wave was rising",
            > 0 and < 135 => "while the wave was falling",
            _ => "near the trough of the wave, which often means that the signal is upside down",
        };
        return slow.HasPreferredPhase
            ? Html.Of($"Here, spindle activity was strongest at {slow.PreferredPhaseDeg:0;−0}°, {place}.")
            : Html.Of($"This recording does not show a clear preference for one part of the wave.");
    }
}
