using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Page;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.BandPower;

/// <summary>Two tables of bands by stage: in µV², and as shares.</summary>
internal static class BandPowerSection
{
    public static Html Draw(BestStages stages, IReadOnlyDictionary<SleepStage, StageSpectrum> spectra)
    {
        Html Row(string name, string note, Func<StageSpectrum, Html> value) => Html.Of($"""
            <tr><th scope="row">{name} <small>{note}</small></th>
            {Hypnogram.FiveStages.Select(stage => Html.Of($"<td>{value(spectra[stage])}</td>"))}</tr>
            """);
        Html BandRow(Band band, Func<StageSpectrum, double> value) => Row(
            char.ToUpperInvariant(band.Name[0]) + band.Name[1..],
            FormattableString.Invariant($"{band.FromHz}–{band.ToHz}\u00a0Hz"),
            spectrum => value(spectrum) is var x && x >= 100 ? Html.Of($"{x:0}") : Html.Of($"{x:0.0}"));
        Html Table(string unit, params IEnumerable<Html> rows) => Html.Of($"""
            <table><tr><th scope="row"><small>{unit}</small></th>
            {Hypnogram.FiveStages.Select(stage => Html.Of($"<th>{stage.Name()}</th>"))}</tr>{rows}</table>
            """);

        Html absolute = Table("Power, µV²",
        [
            .. Band.All.Append(Band.Total).Select(band => BandRow(band, spectrum => spectrum.PowerUv2(band))),
            Row("Epochs used", "", spectrum => Html.Of($"{spectrum.Epochs}")),
        ]);
        Html relative = Table("Share of the total, %",
        [
            .. Band.All.Select(band => BandRow(band, spectrum => spectrum.Percent(band))),
            Row("Aperiodic slope", "", spectrum => Html.Of($"{spectrum.AperiodicSlope:0.00;−0.00}")),
        ]);
        return Section("bands", "Band power", $"""
            <p>How the power of the EEG divides among slow and fast waves, by {stages.Whose} stages. The aperiodic slope
            tells how steeply it falls with frequency, apart from the peaks of alpha and spindles.</p>
            <div class="columns">{absolute}{relative}</div>
            <p class="aside">Epochs with a fault are left out. The electrodes and the recorder's filters shape these
            figures, so compare only nights that share them. A dash is a stage without epochs, or a band that the sample
            rate is too low for.</p>
            """);
    }
}
