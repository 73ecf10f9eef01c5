using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Benchmarks.Cases;

/// <summary>YASA on the raw recordings that the shipped lists name, scored by the rules of `evaluate`.</summary>
internal sealed class PeerAccuracyBenchmark : IBenchmark
{
    private const int RateHz = 200;

    // Prints stages as the numbers of SleepStage, or spindles as pairs of seconds.
    private const string Script = """
        import json, sys, mne, numpy, yasa
        mne.set_log_level("ERROR")
        task, rate, uv = sys.argv[1], int(sys.argv[2]), numpy.fromfile(sys.argv[3])
        if task == "Stages":
            raw = mne.io.RawArray(uv[None] / 1e6, mne.create_info(["EEG"], rate, "eeg"))
            stages = yasa.SleepStaging(raw, eeg_name="EEG").predict().hypno
            print(json.dumps([[["WAKE", "N1", "N2", "N3", "REM"].index(stage)] for stage in stages]))
        else:
            found = yasa.spindles_detect(uv, rate, thresh=json.loads(sys.argv[4]))
            print(json.dumps([] if found is None else found.summary()[["Start", "End"]].values.tolist()))
        """;

    // YASA's defaults, and ever looser thresholds.
    private static readonly string[] Thresholds =
    [
        """{"rel_pow": 0.2, "corr": 0.65, "rms": 1.5}""",
        """{"rel_pow": 0.15, "corr": 0.6, "rms": 1.5}""",
        """{"rel_pow": 0.1, "corr": 0.55, "rms": 1.5}""",
        """{"rel_pow": 0.05, "corr": 0.5, "rms": 1.5}""",
        """{"rel_pow": null, "corr": null, "rms": 2.5}""",
    ];

    public string Name => "peers";

    public string Description =>
        "YASA's agreement with the experts on the real recordings. Needs the data and --python.";

    public void Run(Bench bench)
    {
        if (bench.Python is null || !Directory.Exists(Repository.Data()))
        {
            throw new IOException($"This case needs --python, and the data in {Repository.Data()}.");
        }

        foreach (string list in (string[])["stages-ucddb.csv", "stages-dreams.csv"])
        {
            var matrix = ConfusionMatrix.OfStages(Open(list, ModelTask.Stages).Select(
                entry => (entry.Stages, Epochs(Ask(bench, ModelTask.Stages, entry, "")))));
            Bench.Print($"Kappa, {list}", matrix.Kappa.ToString("0.000", CultureInfo.InvariantCulture));
        }

        IReadOnlyList<ListedRecording> marked = Open("spindles.csv", ModelTask.Spindles);
        foreach (string thresholds in Thresholds)
        {
            var score = EventScore.Pool([.. marked.Select(entry => entry.Spindles.Score(
                Ask(bench, ModelTask.Spindles, entry, thresholds).Select(pair => new Interval(pair[0], pair[1]))))]);
            Bench.Print($"F1, {thresholds}", score.F1.ToString("0.000", CultureInfo.InvariantCulture));
        }
    }

    private static IReadOnlyList<ListedRecording> Open(string list, ModelTask task) =>
        RecordingList.Open(Repository.File($"models/{list}"), task, Repository.Data()).Entries;

    private static IReadOnlyList<StagedEpoch> Epochs(double[][] stages) =>
    [
        .. stages.Select((stage, i) =>
            new StagedEpoch(i, i * Sampling.EpochSeconds, (SleepStage)stage[0], 1, SignalFaults.None, 0)),
    ];

    private static double[][] Ask(Bench bench, ModelTask task, ListedRecording entry, string thresholds)
    {
        string samples = bench.Folder["samples"];
        double[] microvolts = [.. entry.Signal!.Read(RateHz).SelectMany(block => block.Samples.ToArray())];
        File.WriteAllBytes(samples, MemoryMarshal.AsBytes(microvolts.AsSpan()));
        return JsonSerializer.Deserialize<double[][]>(
            bench.Measure(bench.Python!, "-c", Script, $"{task}", $"{RateHz}", samples, thresholds).Output)!;
    }
}
