using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Analysis.Tests;

/// <summary>A synthetic recording of 12 minutes from 23:55:00.</summary>
public sealed class NightTimesTests : IDisposable
{
    private const string Letters = "WWWW11222222223333222WWW";
    private static readonly DateTime Start = new(2026, 3, 1, 23, 55, 0);
    private static readonly double[] Eeg = new SyntheticNight(Nights.Stages(Letters)).Samples();
    private static readonly FileAnalysis Tables = new(ShippedModels.Model, new ResultFiles()) { Report = false };
    private readonly TempFolder _folder = new();
    private readonly List<Notice> _told = [];

    public NightTimesTests()
    {
        Signals.Save(_folder["night.bdf"], Eeg, start: Start);
        File.WriteAllLines(_folder["stages.txt"], Nights.Stages(Letters).Select(stage => stage.Name()));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("120", "600")]
    [InlineData("23:57", "0:05")]
    [InlineData("11:57 PM", "2026-03-02T00:05:00")]
    public void A_cut_gives_what_a_file_of_that_span_gives(string from, string to)
    {
        Signals.Save(_folder["part.bdf"], Eeg[(120 * 250)..(600 * 250)], start: Start.AddSeconds(120));
        NightResult part = Tables.Run(_folder["part.bdf"], _folder["part"], _told.Add).Night;

        NightSummary cut = Run(new NightTimes(Time(from), Time(to)), "stages.txt");

        Assert.Equal((part.StartTime, part.DurationS), (cut.Night.StartTime, cut.Night.DurationS));
        Assert.Equal(part.Epochs, cut.Night.Epochs);
        Assert.Equal(part.Spindles, cut.Night.Spindles);
        Assert.Equal(Nights.Stages(Letters[4..20]), cut.ExpertStages!.Stages);
        Assert.Equal(120, (double)Results.Summary(_folder["out"])["cut_from_s"]!);
        Assert.DoesNotContain(_told, notice => notice.IsWarning);
    }

    [Fact]
    public void Times_outside_the_recording_stop_at_its_ends() =>
        Assert.Equal(720, Run(new NightTimes(Time("22:00"), Time("7:00"))).Night.DurationS);

    [Theory]
    [InlineData("720", null)]
    [InlineData("300", "200")]
    [InlineData("1:00", null)]
    [InlineData(null, "23:00")]
    public void A_span_without_signal_is_refused_before_anything_is_written(string? from, string? to)
    {
        Assert.Contains(
            "leave nothing", Assert.Throws<InvalidDataException>(() => Run(new(Time(from), Time(to)))).Message);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public void A_clock_time_is_refused_for_a_recording_without_a_clock()
    {
        FileAnalysis analysis = Tables with { Reading = new() { RateHz = 250 }, Times = new(Time("23:57")) };
        string text = Signals.SaveText(_folder["night.txt"], Eeg);

        var error = Assert.Throws<InvalidDataException>(() => analysis.Run(text, _folder["out"], _told.Add));
        Assert.Contains("no clock", error.Message);
    }

    [Fact]
    public void The_lights_set_the_time_in_bed_of_every_scorer_and_cut_nothing()
    {
        NightSummary night = Run(new(Time("30"), LightsOff: Time("23:56"), LightsOn: Time("660")), "stages.txt");

        Assert.Equal(23, night.Night.Epochs.Count);
        Assert.Equal((10, 10), (night.Sleep.TibMin, night.Refined.TibMin));
        Assert.Equal(1, (double)Results.Summary(_folder["out"])["expert"]!["sleep"]!["SOL_min"]!);
        Assert.Equal(new Interval(30, 630), night.Context.InBed);
    }

    [Fact]
    public void Marks_set_the_time_in_bed_unless_an_option_does()
    {
        using (FileStream file = File.Create(_folder["marks.edf"]))
        {
            ScoredEvent[] marks = [new(60, 60, "Lights Off"), new(300, 300, "Lights on"), new(330, 330, "LIGHTS OUT")];
            EdfAnnotationWriter.Write(file, Start, Nights.Stages(Letters), [.. marks, new(690, 690, "Lights on")]);
        }

        Assert.Equal(new Interval(60, 690), Run(new NightTimes(), "marks.edf").Context.InBed);
        Assert.Contains(_told, notice => notice.Text.Contains("lights were off from 60 to 690 s"));
        Assert.Equal(new Interval(90, 690), Run(new NightTimes(LightsOff: Time("90")), "marks.edf").Context.InBed);
    }

    private static RecordingTime? Time(string? text) =>
        text is null ? null : Assert.IsType<RecordingTime>(RecordingTime.TryParse(text));

    private NightSummary Run(NightTimes times, string? scoring = null) =>
        (Tables with { Times = times, Hypnogram = scoring is null ? null : _folder[scoring] })
            .Run(_folder["night.bdf"], _folder["out"], _told.Add);
}
