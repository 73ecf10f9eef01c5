using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Analysis.Tests;

public class SyntheticNightTests
{
    [Fact]
    public void The_seed_decides_the_samples()
    {
        var night = new SyntheticNight(TimeSpan.FromSeconds(61.5), seed: 7);

        Assert.Equal(15_375, night.Samples().Length);
        Assert.Equal(night.Samples(), new SyntheticNight(TimeSpan.FromSeconds(61.5), seed: 7).Samples());
        Assert.NotEqual(night.Samples(), new SyntheticNight(TimeSpan.FromSeconds(61.5), seed: 8).Samples());
    }

    [Theory]
    [InlineData(10)]
    [InlineData(80 * 60)]
    public void A_night_passes_through_every_stage_and_has_spindles_in_N2_and_N3_only(int minutes)
    {
        var night = new SyntheticNight(TimeSpan.FromMinutes(minutes));

        Assert.Equal((2 * minutes, 5), (night.Stages.Count, night.Stages.Distinct().Count()));
        Assert.NotEmpty(night.Spindles);
        Assert.All(
            night.Spindles, s => Assert.InRange(night.Stages[(int)(s.StartS / 30)], SleepStage.N2, SleepStage.N3));
    }

    // The night is tuned to the models, so this checks the night and the plumbing, not accuracy.
    [Fact]
    public void Models_trained_on_real_EEG_recognise_its_stages_and_spindles()
    {
        using var folder = new TempFolder();
        var night = new SyntheticNight(TimeSpan.FromHours(2));

        NightResult found = RecordingAnalyzer.Analyze(night.Save(folder["night.bdf"]), ShippedModels.Model);

        Assert.InRange(ConfusionMatrix.OfStages((night.Stages, found.Epochs)).Kappa, 0.6, 1);
        var marks = new ExpertMarks(night.Spindles.Select(spindle => new Interval(spindle.StartS, spindle.EndS)));
        Assert.InRange(marks.Score(found.Spindles).F1, 0.75, 1);
    }
}
