using System.Text.Json.Nodes;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Analysis.Tests;

public sealed class FileAnalysisTests : IDisposable
{
    private static readonly FileAnalysis Tables = new(ShippedModels.Model, new ResultFiles()) { Report = false };
    private static readonly SyntheticNight Night = new(TimeSpan.FromMinutes(12));
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Data)]
    [InlineData(100)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Real_EEG_gives_the_same_spindles_at_any_rate(int rateHz)
    {
        const int Seconds = 900;
        EegSignal real = EegSignal.Open(Repository.Data("dreams/excerpt2.txt"), new() { RateHz = 200 });
        IReadOnlyList<Spindle> At(int hz) => Run(
            Tables with { Reading = new() { RateHz = hz } },
            Signals.SaveText(_folder["eeg.txt"], real.Read(hz).SelectMany(b => b.Samples.ToArray()).Take(Seconds * hz)))
            .Night.Spindles;

        var original = new ExpertMarks(At(200).Select(spindle => new Interval(spindle.StartS, spindle.EndS)));

        Assert.True(original.Marks.Count > 20);
        Assert.InRange(original.Score(At(rateHz)).F1, 0.95, 1);
    }

    [Fact]
    public void A_slow_wave_under_a_spindle_inflates_its_broadband_range_and_not_its_amplitude()
    {
        double[] eeg = new SyntheticNight(Nights.Stages(new string('2', 20))).Samples();
        double[] waves = Signals.Sample(600, t => 50 * double.SinPi(2 * 0.9 * t));

        NightSummary plain = Run(Tables, eeg);
        NightSummary riding = Run(Tables, eeg.Zip(waves, (a, b) => a + b));

        Assert.InRange(riding.Spindles.MeanAmplitudeUv / plain.Spindles.MeanAmplitudeUv, 0.9, 1.1);
        Assert.InRange(riding.Spindles.MeanBroadbandUv - plain.Spindles.MeanBroadbandUv, 30, 100);
    }

    [Fact]
    public void Two_seconds_short_of_five_minutes_is_staged_and_flagged_as_warm_up()
    {
        NightSummary summary = Run(Tables with { Report = true }, Night.Samples().Take(298 * 250));

        Assert.Equal(9, summary.Night.Epochs.Count(epoch => epoch.Stage != SleepStage.Unknown));
        Assert.Equal(Enumerable.Repeat("1", 9), Results.Column(_folder["out/hypnogram.csv"], "warm_up"));
        Assert.Contains("to warm up", File.ReadAllText(_folder["out/report.html"]));
    }

    [TheoryWith(Needs.Data)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void Another_gain_shows_in_the_signal_quality_and_does_not_turn_a_real_night_into_wake(double gain)
    {
        double[] eeg = [.. EegSignal.Open(Repository.Data("ucddb/ucddb018.edf")).Read(Sampling.RateHz)
            .SelectMany(block => block.Samples.ToArray()).Take(3 * 3600 * 250)];
        JsonNode At(double factor)
        {
            Run(Tables with { Report = true }, eeg.Select(sample => factor * sample));
            return Results.Summary(_folder["out"]);
        }

        (JsonNode plain, JsonNode scaled) = (At(1), At(gain));

        double Ratio(string part, string name) => (double)scaled[part]![name]! / (double)plain[part]![name]!;
        Assert.Equal(gain, Ratio("signal_quality", "median_rms_uv"), tolerance: 0.01);
        Assert.InRange(Ratio("sleep", "TST_min"), 0.85, 1.15);
    }

    [Fact]
    public void A_scoring_that_starts_late_and_ends_early_is_aligned_by_the_clock()
    {
        var start = new DateTime(2026, 3, 1, 23, 59, 0);
        Signals.Save(_folder["eeg.bdf"], Night.Samples().Take(210 * 250), start: start);
        AtomicFile.Write(_folder["scoring.edf"], stream =>
            EdfAnnotationWriter.Write(stream, start.AddSeconds(60), Nights.Stages("W12"), []));

        NightSummary summary = Run(Tables with { Hypnogram = _folder["scoring.edf"] }, _folder["eeg.bdf"]);

        Assert.Equal(
            ["?", "?", "W", "N1", "N2", "?", "?"],
            Results.Column(_folder["out/hypnogram.csv"], "expert_stage"));
        Assert.Contains("unscored", Assert.Single(summary.Context.Warnings));
    }

    [Fact]
    public void A_long_gap_is_one_gap_and_its_epochs_are_unscored()
    {
        IEnumerable<double> eeg =
            Night.Samples().Select((sample, i) => i / 250 is >= 60 and < 150 ? double.NaN : sample);

        Run(Tables with { Reading = new() { RateHz = 250 } }, Signals.SaveText(_folder["eeg.txt"], eeg));

        JsonNode gap = Assert.Single(Results.Summary(_folder["out"])["gaps"]!.AsArray())!;
        Assert.Equal((60, 150), ((double)gap["start_s"]!, (double)gap["end_s"]!));
        Assert.Equal(["?", "?", "?"], Results.Column(_folder["out/hypnogram.csv"], "stage")[2..5]);
    }

    [FactWith(Needs.Data)]
    public void A_wavelet_table_gives_stages_and_is_compared_with_its_own_labels()
    {
        string table = Repository.Data("sleep-edf-wavelet/SC4001E0.csv");

        NightSummary summary = Run(Tables with { Report = true }, table);

        Assert.Equal(File.ReadLines(table).Count() - 1, summary.Night.Epochs.Count);
        Assert.InRange(summary.Agreement!.Kappa, 0.5, 1);
        Assert.Null(Results.Summary(_folder["out"])["spindles"]!["density_per_min"]);
    }

    [Fact]
    public void An_experts_file_that_the_results_would_replace_is_refused_and_kept()
    {
        Signals.Save(_folder["eeg.bdf"], Night.Samples().Take(60 * 250));
        FileAnalysis analysis = Tables with { Hypnogram = _folder.Write("hypnogram.csv", "W\nN1\n") };

        IOException error = Assert.Throws<IOException>(() => analysis.Run(_folder["eeg.bdf"], _folder.Root, _ => { }));

        Assert.Contains("--out", error.Message);
        Assert.Equal("W\nN1\n", File.ReadAllText(_folder["hypnogram.csv"]));
    }

    private NightSummary Run(FileAnalysis analysis, IEnumerable<double> eeg) =>
        Run(analysis, Signals.Save(_folder[$"{Guid.NewGuid()}.bdf"], eeg).Recording.Path);

    private NightSummary Run(FileAnalysis analysis, string path) => analysis.Run(path, _folder["out"], _ => { });
}
