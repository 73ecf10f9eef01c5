using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Methods.BandPower;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Findings;
using EdgeSpindle.Reports.Tests;

namespace EdgeSpindle.Methods.Tests;

public sealed class BandPowerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Data | Needs.Python)]
    public void Real_nights_give_what_SciPy_does()
    {
        string[][] nights = [.. new[] { "ucddb/ucddb018", "sleep-edf-raw/SC4001E0-onset" }
            .Select(name => new[] { Repository.Data($"{name}.edf"), Repository.Data($"{name}.hypnogram.txt") })];
        var scipy = new Peer("band_power.py", [.. nights.SelectMany(paths => paths)]);
        int compared = 0;

        foreach ((int number, string[] paths) in nights.Index())
        {
            IReadOnlyList<SleepStage> stages = Scoring.Read(paths[1]).Stages;
            foreach ((SleepStage stage, StageSpectrum spectrum) in new NightSpectra(EegSignal.Open(paths[0])).ByStage(
                new Hypnogram(stages), Nights.Of(new string('W', stages.Count)).Epochs))
            {
                if (spectrum.Epochs > 0)
                {
                    Assert.Equal(scipy[$"{number} {stage.Name()}"].Select(value => (double)value),
                        [.. Band.All.Select(spectrum.PowerUv2), spectrum.AperiodicSlope],
                        (a, b) => Math.Abs((a / b) - 1) < 0.001);
                    compared++;
                }
            }
        }

        Assert.Equal(9, compared);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(500)]
    public void A_sine_has_half_its_squared_amplitude_in_its_band_and_faulty_epochs_are_left_out(int rateHz)
    {
        NightResult night = Nights.Of("2223");
        StagedEpoch faulty = night.Epochs[0] with { Faults = SignalFaults.Movement };
        night = night with { Epochs = [faulty, .. night.Epochs.Skip(1)] };

        ResultParts parts = Parts(night, rateHz, t =>
            ((t < 29 ? 9000 : t < 90 ? 400 : 0) * Math.Sin(2 * Math.PI * 14 * t))
            + (200 * Math.Sin(2 * Math.PI * 2 * t)) + 3000);

        Assert.Equal(80_000, parts.Figures["N2_sigma_uv2"], 200.0);
        Assert.Equal(80, parts.Figures["N2_sigma_percent"], 0.1);
        Assert.Equal(100, parts.Figures["N3_delta_percent"], 0.1);
        Assert.Equal(2, (int)parts.Summary["band_power"]!["by_stage"]!["N2"]!["epochs"]!);
        Assert.Null(parts.Summary["band_power"]!["by_stage"]!["REM"]!["delta_uv2"]);
    }

    [Fact]
    public void The_slope_is_that_of_the_background_whatever_the_spindles()
    {
        // Tones on every bin up to 40 Hz, whose power falls as the square of their frequency.
        var random = new Random(1);
        double[] phases = [.. Enumerable.Range(0, 160).Select(_ => 7 * random.NextDouble())];
        double Background(double t) =>
            Enumerable.Range(1, 159).Sum(bin => 2000.0 / bin * Math.Sin((Math.PI * bin * t / 2) + phases[bin]));

        double Slope(double spindleUv) => Parts(Nights.Of("2"), 128,
            t => Background(t) + (spindleUv * Math.Sin(2 * Math.PI * 13 * t))).Figures["N2_aperiodic_slope"];

        Assert.Equal(-2, Slope(0), 0.15);
        Assert.Equal(Slope(0), Slope(2000), 0.01);
    }

    [Fact]
    public void What_the_rate_cannot_hold_is_missing_and_not_zero()
    {
        ResultParts parts = Parts(Nights.Of("22"), 50, t => 400 * Math.Sin(2 * Math.PI * 2 * t));

        Assert.Equal(80_000, parts.Figures["N2_delta_uv2"], 200.0);
        Assert.All(["N2_beta_uv2", "N2_delta_percent", "N2_aperiodic_slope"],
            name => Assert.Equal(double.NaN, parts.Figures[name]));
    }

    [Fact]
    public void Without_a_report_the_signal_is_not_read_again()
    {
        NightContext context = Context(100, 60, Math.Sin) with { Report = false };
        File.Delete(context.Signal!.Recording.Path);

        Assert.Null(MethodCatalog.Results.PartsOf(new NightSummary(Nights.Of("22"), context)).Summary["band_power"]);
    }

    private ResultParts Parts(NightResult night, int rateHz, Func<double, double> microvolts) =>
        MethodCatalog.Results.PartsOf(new NightSummary(night, Context(rateHz, (int)night.DurationS, microvolts)));

    private NightContext Context(int rateHz, int seconds, Func<double, double> microvolts)
    {
        var signal = new TestSignal("C3", rateHz, n => (int)Math.Round(microvolts((double)n / rateHz)));
        File.WriteAllBytes(_folder["synthetic.edf"], new EdfFile(signal) { Records = seconds }.Bytes());
        return new NightContext { Signal = EegSignal.Open(_folder["synthetic.edf"]) };
    }
}
