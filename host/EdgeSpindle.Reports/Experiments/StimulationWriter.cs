using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Findings;
using static System.FormattableString;
using static EdgeSpindle.Reports.Files.JsonParts;

namespace EdgeSpindle.Reports.Experiments;

/// <summary>A night's stimuli and their protocols in the result files.</summary>
internal sealed class StimulationWriter : IFindingsWriter
{
    public const string Table = "stimuli.csv", RealColumn = "stimuli", ShamColumn = "shams";

    public IReadOnlyList<string> Tables => [Table];

    public IReadOnlyList<NightsColumn> Columns => [new(RealColumn), new(ShamColumn)];

    public void Add(NightSummary summary, ResultParts results)
    {
        if (summary.Night.Find<Stimulation>() is not { } given)
        {
            return;
        }

        int real = given.Stimuli.Count - given.Shams;
        StimulusSurvey? seen = summary.Responses is { PhasesDeg.Count: > 0 } survey ? survey : null;
        results.Tables[Table] = new CsvTable<Stimulus>(given.Stimuli)
            .Time("time_s", stimulus => stimulus.TimeS)
            .Text("trigger", stimulus => Stimulation.TriggerNames[(int)stimulus.Trigger])
            .Text("condition", stimulus => stimulus.Condition)
            .Number("protocol", stimulus => given.ProtocolAt(stimulus.TimeS), "F0")
            .Text("stage", stimulus => summary.Stages.At(stimulus.TimeS).Name())
            .Context(summary, stimulus => stimulus.TimeS);
        results.Summary["stimulation"] = new JsonObject
        {
            [RealColumn] = real,
            [ShamColumn] = given.Shams,
            ["missed"] = given.Missed,
            ["mean_phase_deg"] = Number(seen?.MeanPhaseDeg ?? double.NaN),
            ["phase_spread_deg"] = Number(seen?.SpreadDeg ?? double.NaN),
            ["looks_upside_down"] = summary.Responses?.LooksUpsideDown,
            ["protocols"] = List(given.Protocols, Json),
        };
        results.Annotations.AddRange(
            given.Stimuli.Select(one => new ScoredEvent(one.TimeS, one.TimeS, one.IsSham ? "Sham" : "Stimulus")));
        results.Sections.Add(() => StimulationSection.Draw(summary, given));
        results.Figures[RealColumn] = real;
        results.Figures[ShamColumn] = given.Shams;
        results.Lines.Add(new FindingsLine("Stimuli", Invariant($"{real}, and {given.Shams} sham")
            + (seen is null ? "" : Invariant($"; at {seen.MeanPhaseDeg:0} ± {seen.SpreadDeg:0}° of the slow wave"))));
    }

    private static JsonObject Json(StimulusProtocol protocol)
    {
        BoardSettings settings = protocol.Settings;
        bool IsChosen(SleepStage stage) => ((StimulusRules.StagesOf(settings) >> (int)stage) & 1) != 0;
        return new JsonObject
        {
            ["from_s"] = Number(protocol.FromS),
            ["trigger"] = Stimulation.TriggerNames[(int)protocol.Trigger],
            ["phase_deg"] = settings[Setting.PhaseDeg],
            ["delay_ms"] = settings[Setting.DelayMs],
            ["sham_percent"] = settings[Setting.ShamPercent],
            ["seed"] = settings[Setting.Seed],
            ["stages"] = List(Enum.GetValues<SleepStage>().Where(IsChosen), stage => stage.Name()),
            ["interval_ms"] = StimulusRules.IntervalMsOf(settings),
            ["block_on_s"] = settings[Setting.BlockOnSeconds],
            ["block_off_s"] = settings[Setting.BlockOffSeconds],
            ["stable_min"] = settings[Setting.StableMinutes],
            ["pause_s"] = settings[Setting.PauseSeconds],
            ["limit"] = settings[Setting.StimulusLimit],
            ["volume_percent"] = settings[Setting.Volume],
            ["sound_ms"] = settings[Setting.SoundMs],
        };
    }
}
