using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Reports.Experiments;

/// <summary>The stimuli, the phase that they hit, and the mean response against sham.</summary>
internal static class StimulationSection
{
    private const string RealStyle = "spindle", ShamStyle = "n3";

    private static readonly Axis Seconds =
        Axis.Between(-StimulusSurvey.RadiusS, StimulusSurvey.RadiusS, "seconds from the stimulus", count: 6);

    public static Html Draw(NightSummary summary, Stimulation given)
    {
        StimulusSurvey? seen = summary.Responses is { PhasesDeg.Count: > 0 } survey ? survey : null;
        int inDeep = given.Stimuli.Count(stimulus => Hypnogram.IsN2OrN3(summary.Stages.At(stimulus.TimeS)));
        string missed = given.Missed == 0 ? "given" : Invariant($"given; {given.Missed} left out for being late");
        Html detail = given.Stimuli.Count == 0
            ? Html.Of($"<p>No stimulus fell due. The protocol asks for clean signal in its stages.</p>")
            : Html.Of($"""
                <dl class="tiles">
                {Tile("Stimuli", $"{given.Stimuli.Count - given.Shams:N0}", missed)}
                {Tile("Sham", $"{given.Shams:N0}", "noted, but not given")}
                {Tile("In N2 and N3", $"{100.0 * inDeep / given.Stimuli.Count:0} %", "by the detector's stages")}
                {(seen is null ? default : Tile(
                    "Phase hit", $"{seen.MeanPhaseDeg:0;−0;0}°", Invariant($"with a spread of {seen.SpreadDeg:0}°")))}
                </dl>
                {(seen is null ? Html.Of($"<p>Phase and response need the night's EEG.</p>") : Charts(seen))}
                """);
        return Section("stimulation", "Stimulation", $"""
            <p>{given.Protocols.Select(Describe)}</p>
            {detail}
            <p class="aside">Polarity matters: phase 0° is the peak of the signal as it was recorded, which is the up
            state only if the scalp electrode is on the plus input. {Polarity(summary.Responses)} Where stimuli were
            worked out from a recording afterwards, none was really given, and the two means differ only by chance.</p>
            """);
    }

    private static string Polarity(StimulusSurvey? survey) =>
        survey is { LooksUpsideDown: true } ? "This signal looks upside down." : "";

    private static Html Describe(StimulusProtocol protocol)
    {
        BoardSettings settings = protocol.Settings;
        string from = protocol.FromS == 0 ? "From the start" : $"After {Span(protocol.FromS / 60)}";
        string moment = protocol.Trigger switch
        {
            StimulusTrigger.Spindle => "on spindle alerts",
            StimulusTrigger.SlowWave => Invariant($"at {settings[Setting.PhaseDeg]:0;−0;0}° of large slow waves"),
            _ => Invariant($"every {StimulusRules.IntervalMsOf(settings) / 1000.0:0.###} s"),
        };
        return protocol.Trigger == StimulusTrigger.Off ? Html.Of($"{from}, stimulation was off. ") : Html.Of($"""
            {from}, stimuli were triggered {moment}, with a delay of {settings[Setting.DelayMs]} ms and
            {settings[Setting.ShamPercent]}&nbsp;% sham.{" "}
            """);
    }

    private static Html Charts(StimulusSurvey seen) => Html.Of($"""
        <div class="columns three">
        {Histogram.Of(seen.PhasesDeg.Values, SlowWaveSection.Phase, 20, RealStyle).Draw("The phase that was hit")}
        {Compare(seen.Real.Eeg, seen.Sham.Eeg, Axis.Around, "Mean EEG, µV")}
        {Compare(seen.Real.SigmaPower, seen.Sham.SigmaPower, values => Axis.Above(values), "Mean sigma power, µV²")}
        </div>
        <p class="keys">{Key(RealStyle, "means around a stimulus")}{Key(ShamStyle, "around a sham")}</p>
        """);

    private static Html Compare(MeanWave real, MeanWave sham, Func<IEnumerable<double>, Axis> scale, string title) =>
        new Chart(Seconds, scale([.. real.Mean, .. sham.Mean])).Wave(sham.Mean, ShamStyle).Wave(real.Mean, RealStyle)
            .Draw(title);
}
