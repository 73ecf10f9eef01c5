using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.SleepPressure;

/// <summary>Tells normal, extended and deprived nights apart by four measures of their SSA spindles.</summary>
public sealed class PressureMethod : IMethod
{
    /// <summary>The list's column that names each night's condition.</summary>
    public const string Column = "condition";

    /// <summary>The means of fewer spindles do not describe a night.</summary>
    public const int LeastSpindles = 10;

    private PressureMethod()
    {
    }

    public static PressureMethod Instance { get; } = new();

    public static IReadOnlyList<string> Conditions => PressureVerdict.Conditions;

    public static IReadOnlyList<string> Features { get; } =
        ["amplitude_uv", "density_per_min", "duration_s", "frequency_hz"];

    public string Name => "ssa-pressure";

    public ModelTask Task => ModelTask.SleepPressure;

    public string HostOnlyReason => "it judges a whole night at once";

    /// <summary>The index of a listed night's condition.</summary>
    public static int ConditionOf(DelimitedRow row) =>
        Conditions.ToList().IndexOf(row[Column].ToLowerInvariant()) is >= 0 and int index
            ? index
            : throw row.Error($"the {Column} must be normal, extended or deprived. Correct the cell.");

    /// <summary>Of a night with SSA events, in its own N2 and N3; null if it has too few spindles there.</summary>
    public static float[]? Describe(NightResult night) =>
        new SsaStatistics(night.Find<SsaEvents>()!, Hypnogram.Of(night.Epochs)) is { Means.Count: >= LeastSpindles } ssa
            ?
            [
                (float)ssa.Means.MeanAmplitudeUv, (float)ssa.Spindles.PerMinute,
                (float)ssa.Means.MeanDurationS, (float)ssa.Means.MeanFrequencyHz,
            ]
            : null;

    public IEnumerable<Notice> Check(IReadOnlyList<ListedRecording> recordings) =>
        recordings.FirstOrDefault(recording => recording.Signal is null) is { } table
            ? throw table.Row!.Error("a wavelet table has no signal to find spindles in. Name a raw recording.")
            : [];

    public ITrainingSet Prepare(IReadOnlyList<ListedRecording> recordings, IProgress<double>? progress = null)
    {
        _ = Check(recordings);
        return new PressureTrainingSet(recordings, progress);
    }

    public IMethodModel? Read(JsonElement json) =>
        json.Deserialize(MethodJson.Stored.PressureParameters) is { } parameters
        && parameters.Pipeline.IsSound(Features.Count, Conditions.Count)
        && parameters.Findings.Values.All(double.IsFinite)
            ? new PressureModel(parameters)
            : null;
}
