using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Findings;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Methods.BandPower;

/// <summary>Band power and aperiodic slope by stage. They need a pass over the signal, so go with the report.</summary>
public sealed class BandPowerWriter : IFindingsWriter
{
    private static readonly (string Name, Func<StageSpectrum, double> Value)[] Figures =
    [
        .. Band.All.Append(Band.Total).Select(band => Figure($"{band.Name}_uv2", one => one.PowerUv2(band))),
        .. Band.All.Select(band => Figure($"{band.Name}_percent", one => one.Percent(band))),
        Figure("aperiodic_slope", one => one.AperiodicSlope),
    ];

    // A night's parts are asked for by its files and again by the terminal, and its signal is read once.
    private readonly ConditionalWeakTable<EegSignal, Lazy<NightSpectra>> _measured = [];

    public IReadOnlyList<NightsColumn> Columns =>
    [
        .. Hypnogram.FiveStages.SelectMany(
            stage => Figures.Select(figure => new NightsColumn($"{stage.Name()}_{figure.Name}", IsAlways: true))),
    ];

    public void Expect(EegSignal signal) => Task.Run(() => SpectraOf(signal).Value);

    public void Add(NightSummary summary, ResultParts results)
    {
        if (summary.Context is not { Report: true, Signal: { } signal })
        {
            results.Summary["band_power"] = null;
            return;
        }

        BestStages stages = BestStages.Of(summary);
        IReadOnlyDictionary<SleepStage, StageSpectrum> spectra =
            SpectraOf(signal).Value.ByStage(stages.Hypnogram, summary.Night.Epochs);
        bool isEmpty = spectra.Values.All(spectrum => spectrum.Epochs == 0);
        results.Summary["band_power"] = new JsonObject
        {
            ["stages"] = stages.Source,
            ["by_stage"] = Map(Hypnogram.FiveStages, stage => stage.Name(), stage => new JsonObject(
                Figures.Select(figure =>
                    KeyValuePair.Create(figure.Name, (JsonNode?)Number(figure.Value(spectra[stage]))))
                    .Prepend(new("epochs", spectra[stage].Epochs)))),
            ["empty_reason"] = isEmpty ? "No epoch has both a stage and a signal without faults." : null,
        };
        foreach ((SleepStage stage, StageSpectrum spectrum) in spectra)
        {
            Array.ForEach(Figures, figure => results.Figures[$"{stage.Name()}_{figure.Name}"] = figure.Value(spectrum));
        }

        if (!isEmpty)
        {
            results.Sections.Add(() => BandPowerSection.Draw(stages, spectra));
        }
    }

    private Lazy<NightSpectra> SpectraOf(EegSignal signal) =>
        _measured.GetOrAdd(signal, _ => new Lazy<NightSpectra>(() => new NightSpectra(signal)));

    private static (string, Func<StageSpectrum, double>) Figure(string name, Func<StageSpectrum, double> value) =>
        (name, value);
}
