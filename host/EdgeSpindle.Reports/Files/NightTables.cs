using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Files;

/// <summary>The columns of a night's CSV files. docs/reference/results.md defines each.</summary>
public static class NightTables
{
    public static CsvTable<Spindle> Spindles(NightSummary summary, IEnumerable<Spindle> spindles) =>
        new CsvTable<Spindle>(spindles)
        .Time("start_s", spindle => spindle.StartS)
        .Time("end_s", spindle => spindle.EndS)
        .Number("frequency_hz", spindle => spindle.FrequencyHz, "F2")
        .Number("amplitude_uv", spindle => spindle.AmplitudeUv, "F1")
        .Text("stage", spindle => summary.Stages.At(spindle.StartS).Name())
        .Time("duration_s", spindle => spindle.EndS - spindle.StartS)
        .Number("broadband_uv", spindle => spindle.BroadbandUv, "F1")
        .Context(summary, spindle => spindle.StartS);

    public static CsvTable<double> Alerts(NightSummary summary) =>
        new CsvTable<double>(summary.Night.AlertTimesS).Time("time_s", time => time);

    public static CsvTable<StagedEpoch> Epochs(NightSummary summary) => new CsvTable<StagedEpoch>(summary.Night.Epochs)
        .Number("epoch", epoch => epoch.Index, "F0")
        .Time("start_s", epoch => epoch.StartS)
        .Text("stage", epoch => epoch.Stage.Name())
        .Number("confidence", epoch => epoch.Confidence, "F2")
        .Number("faulty_share", epoch => epoch.FaultyShare, "F2")
        .Text("faults", epoch => string.Join('+', SignalQuality.Names(epoch.Faults)))
        .Text("refined_stage", epoch => summary.RefinedStages.OfEpoch(epoch.Index).Name())
        .Context(summary, epoch => epoch.StartS);

    public static CsvTable<SlowWave> SlowWaves(NightSummary summary, IEnumerable<SlowWave> waves) =>
        new CsvTable<SlowWave>(waves)
        .Time("start_s", wave => wave.StartS)
        .Time("trough_s", wave => wave.TroughS)
        .Time("end_s", wave => wave.EndS)
        .Number("amplitude_uv", wave => wave.AmplitudeUv, "F1")
        .Time("sigma_peak_s", wave => wave.SigmaPeakS)
        .Number("phase_deg", wave => wave.PhaseDeg, "F1")
        .Text("stage", wave => summary.Stages.At(wave.TroughS).Name())
        .Context(summary, wave => wave.TroughS);

    /// <summary>The columns that end every table of events: warm_up, and expert_stage if there is a scoring.</summary>
    public static CsvTable<T> Context<T>(this CsvTable<T> table, NightSummary summary, Func<T, double> timeS)
    {
        table.Number("warm_up", row => timeS(row) < NightSummary.WarmUpS ? 1 : 0, "F0");
        return summary.ExpertStages is { } expert
            ? table.Text("expert_stage", row => expert.At(timeS(row)).Name())
            : table;
    }
}
