using System.Globalization;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Analysis.Trends;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Trends;

namespace EdgeSpindle.Reports.Tests;

public sealed class TrendsTests : IDisposable
{
    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_usual_range_is_the_middle_80_percent_of_the_good_nights_alone()
    {
        NightResult poor = Night("2026-03-07 23:00", 4.5);
        NightTrends trends = Trends(
        [
            .. Week(),
            poor with { Epochs = [.. poor.Epochs.Select(epoch => epoch with { FaultyShare = 0.25 })] },
            Night("2026-03-08 14:00", 1),
            Night("2026-03-08 23:00", 2),
            Night("2026-03-09 23:00", 20),
            Night("2026-03-11 23:00", 8) with { Epochs = [.. Night(null, 8).Epochs.Skip(100)] },
            Night("2026-03-12 23:00", 8) with { Epochs = Nights.Of(new string('?', 100).PadRight(960, '2')).Epochs },
            Night("2026-03-13 23:00", 8) with { Epochs = Nights.Of(new string('W', 960)).Epochs },
        ]);

        Assert.Equal(
            "Night Night Night Night Night Poor Nap Part Overlong Part Poor Poor",
            string.Join(' ', trends.Nights.Select(night => night.Kind)));

        // numpy.percentile([360, 390, 420, 450, 480], [10, 50, 90])
        UsualRange usual = trends.Usual(night => night.Refined.TstMin, "0123abcd")!;
        Assert.Equal([372, 420, 468], new[] { usual.Low, usual.Median, usual.High }.Select(min => Math.Round(min, 6)));
    }

    [Fact]
    public void A_night_that_the_battery_cut_short_is_not_a_short_night()
    {
        string[] warnings = ["The night ended because the battery was spent, at 3.44 V."];
        Results.Write(_folder.Root, Night("2026-03-01 23:00", 5), new NightContext { Warnings = warnings });

        Assert.Equal(NightKind.Part, new TrendNight("", SavedResults.Read(_folder.Root)).Kind);
    }

    [Fact]
    public void A_new_model_is_marked_and_is_not_held_to_the_old_one_s_range()
    {
        NightTrends trends = Trends([.. Week(), Night("2026-03-07 23:00", 5) with { ModelId = "feedbeef" }]);

        Assert.Equal([5], trends.Nights.Index().Where(night => night.Item.HasNewModel).Select(night => night.Index));
        Assert.Null(trends.Usual(night => night.Refined.TstMin, "feedbeef"));
        Assert.Equal(420, trends.Usual(night => night.Refined.TstMin, "0123abcd")!.Median);
        Assert.Contains("Too few nights to say what is usual", TrendsPage.Format(trends));
    }

    [Fact]
    public void A_night_counts_once_and_one_in_two_pieces_does_not_count_as_a_short_one()
    {
        NightTrends trends = Trends(
        [
            Night("2026-03-01 23:00", 8), Night("2026-03-01 23:30", 7),
            Night("2026-03-02 23:00", 4.5), Night("2026-03-03 03:40", 3),
            Night("2026-03-03 22:50", 0.1), Night("2026-03-03 23:00", 8),
            Night(null, 6), Night(null, 6), Night("1985-01-01 00:00", 7),
        ]);

        Assert.Equal(
            "Night Repeat Part Part Part Night Night Repeat Night",
            string.Join(' ', trends.Nights.Select(night => night.Kind)));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(8)]
    public void Regularity_does_not_break_at_midnight_or_noon(int bedtimeH)
    {
        // The middles lie 0, 30 and 60 minutes to either side of 12 o'clock.
        NightTrends trends = Trends(Enumerable.Range(0, 5).Select(day => Night(null, 8) with
        {
            StartTime = new DateTime(2026, 3, 1 + day).AddHours(bedtimeH + ((day - 2) / 2.0)),
        }));

        Assert.Equal(Math.Sqrt(((2 * 30 * 30) + (2 * 60 * 60)) / 4.0), trends.MidsleepSpreadMin, 1e-6);
    }

    [Theory]
    [InlineData("2026-03-28 23:00", "2026-03-29T08:00:00", "60", "forward 60 min at 02:00", "04:00:00")]
    [InlineData("2026-10-24 23:00", "2026-10-25T06:00:00", "-60", "back 60 min at 03:00", "02:00:00")]
    public void A_change_of_the_clocks_moves_clock_times_and_no_duration(
        string start, string woke, string change, string note, string afterFourHours)
    {
        NightResult night = Night(start, 8);

        TrendFiles.Write(_folder.Root, Trends([night]));
        Results.Write(_folder["night"], night);

        Assert.Equal([woke, change, "480"], Row("refined_waking_time", "clock_change_min", "refined_TST_min"));
        Assert.Equal(afterFourHours, night.Moment(4 * 3600));
        string report = File.ReadAllText(_folder["night/report.html"]);
        Assert.Contains(note, report);
        Assert.Contains($">{woke[11..16]}</text>", report);
        Assert.Contains(note, File.ReadAllText(_folder["trends.html"]));
    }

    [Fact]
    public void The_report_calls_a_nap_a_nap_and_says_when_there_is_no_date()
    {
        string Report(string? start)
        {
            Results.Write(_folder.Root, Night(start, 1));
            return File.ReadAllText(_folder["report.html"]);
        }

        Assert.Contains("a nap", Report("2026-03-08 14:00"));
        Assert.DoesNotMatch("a nap|no date", Report("2026-03-08 23:00"));
        Assert.DoesNotContain("a nap", Report("1985-01-01 14:00"));
        Assert.Contains("no date", Report("1985-01-01 14:00"));
    }

    [Fact]
    public void The_table_made_from_a_folder_has_the_figures_of_its_summary_live_and_refined()
    {
        // The first 300 epochs are not EEG but for a few, which the refined stages leave out too.
        NightResult night = Night("2026-03-02 00:30", 8) with { Spindles = [Nights.SpindleAt(20_000)] };
        night = night with
        {
            Epochs = [.. night.Epochs.Select(epoch => epoch with { Measures = new EpochMeasures(new byte[32]) })
                .Select(epoch => epoch.Index < 300 && epoch.Index % 10 != 5
                    ? epoch with { Stage = SleepStage.Unknown, Faults = SignalFaults.NotEeg, FaultyShare = 1 }
                    : epoch)],
        };
        Results.Write(_folder["night"], night, new NightContext { InBed = new Interval(600, 27_000) });

        TrendFiles.Write(_folder.Root, new NightTrends([new TrendNight("=1+1", SavedResults.Read(_folder["night"]))]));

        JsonNode summary = Results.Summary(_folder["night"]);
        Assert.NotEqual($"{summary["sleep"]!["TST_min"]}", $"{summary["refined_sleep"]!["TST_min"]}");
        foreach ((string member, string prefix) in new[] { ("sleep", ""), ("refined_sleep", "refined_") })
        {
            Assert.All(summary[member]!.AsObject(), pair => Assert.Equal([$"{pair.Value}"], Row(prefix + pair.Key)));
        }

        Assert.Equal(
            ["'=1+1", "2026-03-02T00:30:00", "2026-03-01", $"{summary["spindles"]!["density_per_min"]}"],
            Row("night", "start_time", "evening", "spindle_density_per_min"));
    }

    [Fact]
    public void Results_of_the_first_release_are_read()
    {
        Results.Write(_folder.Root, Nights.Of("WWWWW1111122223R"));
        string golden = Repository.File("tests/EdgeSpindle.Reports.Tests/Golden/summary.json");
        File.Copy(golden, _folder["summary.json"], overwrite: true);

        NightOutline read = SavedResults.Read(_folder.Root);

        Assert.Equal(new DateTime(2026, 3, 1, 23, 58, 0), read.Night.StartTime);
        Assert.Equal((480, "0123abcd", 100), (read.Night.DurationS, read.Night.ModelId, read.UsablePercent));
    }

    [Theory]
    [InlineData("summary.json", "{\"format_version\": 2, \"sou", "damaged")]
    [InlineData("summary.json", "[1]", "damaged")]
    [InlineData("summary.json", "{\"format_version\": 99}", "Update EdgeSpindle")]
    [InlineData("hypnogram.csv", "epoch,stage,refined_stage\n0,W,W\n", "has 1 epochs")]
    [InlineData("hypnogram.csv", "epoch,stage,refined_stage\n0,W,W\n1,W,deep\n", "not a sleep stage")]
    public void Damaged_results_are_refused_by_name(string file, string text, string problem)
    {
        Results.Write(_folder.Root, Nights.Of("W2"));
        _folder.Write(file, text);

        Assert.Contains(problem, Assert.Throws<InvalidDataException>(() => SavedResults.Read(_folder.Root)).Message);
    }

    [Fact]
    public void A_name_stays_text_and_another_nights_table_is_not_replaced()
    {
        var trends = new NightTrends([new TrendNight("<img src=x>\"", NightOutline.Of(new(Night(null, 8))))]);
        _folder.Write("nights.csv", "recording,subject\n");

        Assert.Throws<IOException>(() => TrendFiles.Write(_folder.Root, trends));

        Assert.Equal("recording,subject\n", File.ReadAllText(_folder["nights.csv"]));
        Assert.DoesNotContain("<img", TrendsPage.Format(trends));
        Assert.Contains("&lt;img src=x&gt;&quot;", TrendsPage.Format(trends));
    }

    private static IEnumerable<NightResult> Week() =>
        Enumerable.Range(0, 5).Select(day => Night($"2026-03-0{day + 1} 23:00", 6 + (day / 2.0)));

    private static NightResult Night(string? start, double hours) => Nights.Of(new string('2', (int)(hours * 120))) with
    {
        StartTime = start is null ? null : DateTime.Parse(start, CultureInfo.InvariantCulture),
        Zone = Berlin,
    };

    private static NightTrends Trends(IEnumerable<NightResult> nights) =>
        new(nights.Select((night, i) => new TrendNight($"n{i:00}", NightOutline.Of(new NightSummary(night)))));

    private string[] Row(params string[] columns) =>
        [.. columns.Select(column => Assert.Single(Results.Column(_folder["nights.csv"], column)))];
}
