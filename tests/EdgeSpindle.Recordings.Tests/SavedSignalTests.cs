namespace EdgeSpindle.Recordings.Tests;

/// <summary>Synthetic tables in the layouts that headsets, loggers and spreadsheets write.</summary>
public class SavedSignalTests : FileTests
{
    private const int Rows = 3000;

    private static readonly RecordingOptions At250 = new() { RateHz = 250 };
    private static readonly double[] Wave = [.. Enumerable.Range(0, Rows).Select(n => Math.Round(40 * Math.Sin(n), 2))];

    private static readonly Dictionary<string, Func<int, double>> Others = new()
    {
        ["counter"] = n => n % 256,
        ["paired counter"] = n => 101 + (n / 2 % 100),
        ["falling clock"] = n => 90_000 - (4 * n) - (n % 3),
        ["band power"] = n => 10 * Wave[n / 25],
        ["flag"] = n => Wave[n] > 0 ? 4 : 1,
        ["motion"] = n => 1 + (Wave[n] / 4000),
    };

    public static TheoryData<string> OtherColumns => [.. Others.Keys];

    [Theory]
    [MemberData(nameof(OtherColumns))]
    public void What_is_not_EEG_is_passed_over_by_its_values(string kind)
    {
        EegSignal eeg = EegSignal.Open(Save("a,b\n" + Lines(Rows, n => $"{Others[kind](n)},{Wave[n]}")), At250);

        Assert.Equal(("b", ""), (eeg.Label, Warnings(eeg.Notices)));
    }

    [Theory]
    [InlineData("packet,Theta_C3,POW.C3.Alpha,CQ.C3,acc_x,left", "left")]
    [InlineData("EEG.Counter,EEG.Interpolated,EEG.RawCq,EEG.O1,EEG.F3", "EEG.F3")]
    [InlineData("x1,POL Fp1,POL C4", "POL C4")]
    [InlineData("ch1_O2,ch2_Cz_filt", "ch2_Cz_filt")]
    [InlineData("C3,M2,C3-M2", "C3-M2")]
    [InlineData("C3,C4,EEG C4:A1", "EEG C4:A1")]
    [InlineData("x1,Delta_TP9,RAW_TP9", "RAW_TP9", "TP9")]
    [InlineData("C3-M2,POL O1-A2 (f)", "POL O1-A2 (f)", "O1")]
    public void Names_show_the_EEG_through_prefixes_and_suffixes(string header, string expected, string? wanted = null)
    {
        string path = Save($"{header}\n" + Lines(300, n => string.Join(',', header.Split(',').Select(_ => Wave[n]))));

        Assert.Equal(expected, EegSignal.Open(path, At250 with { Channel = wanted }).Label);
    }

    [Theory]
    [InlineData("Delta,Theta", "motion")]
    [InlineData("a,b", "band power")]
    public void A_file_without_raw_EEG_is_refused_unless_a_channel_is_named(string header, string kind)
    {
        string path = Save($"{header}\n" + Lines(Rows, n => $"{Others[kind](n)},{Others[kind](n)}"));

        Assert.Contains("none of its channels is raw EEG", Refused(() => EegSignal.Open(path, At250)));
        Assert.NotEmpty(Warnings(EegSignal.Open(path, At250 with { Channel = "2" }).Notices));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(1000)]
    public void Mind_Monitor_gives_raw_EEG_without_its_event_rows(int eventRow)
    {
        EegSignal eeg = EegSignal.Open(MindMonitor(Rows, n => (n / 12 * 12 / 256.0) + (n % 12 * 2e-4), eventRow));

        Assert.Equal(("RAW_TP9", 256, ""), (eeg.Label, eeg.RateHz, Warnings(eeg.Notices)));
        Assert.Equal(Wave.Select(value => 800 + value), Samples(eeg.Read()), Within(1e-9));
    }

    [Fact]
    public void Mind_Monitor_at_one_row_a_second_is_refused_with_the_setting_to_change()
    {
        Recording recording = Recording.Open(MindMonitor(600, n => 1.012 * n, 3));

        Assert.Equal(607.2, recording.DurationSeconds!.Value, 0.01);
        Assert.Contains("Constant", Refused(recording.ChooseEeg));
    }

    [Theory]
    [InlineData("time", 0, 1e3)]
    [InlineData("time", 5e5, 1e6)]
    [InlineData("timestamp", 2e9, 1e6)]
    [InlineData("time", 0, 1e9)]
    [InlineData("timestamp", 1.7e9, 1)]
    [InlineData("unix_ts", 1.7e12, 1e3)]
    [InlineData("host", 1.7e15, 1e6)]
    [InlineData("lsl_timestamp_ns", 1.7e18, 1e9)]
    public void The_unit_of_time_is_established(string name, double first, double perSecond)
    {
        Recording recording = Recording.Open(Save($"{name},Cz\n"
            + Lines(Rows, n => $"{first + ((n + (n < 1000 ? 0 : 100)) * perSecond / 250):F3},{Wave[n]}")));

        Assert.Equal(250, recording.ChooseEeg().RateHz);
        Assert.Equal([new RecordingGap(4, 4.4)], recording.Gaps);
    }

    [Fact]
    public void A_unit_of_time_that_stays_open_is_asked_for()
    {
        EegSignal Open(RecordingOptions? options) =>
            EegSignal.Open(Save("time,Cz\n" + Lines(Rows, n => $"{1.012 * n:F3},{Wave[n]}")), options);

        Assert.Contains("--rate", Refused(() => Open(null)));
        Assert.Empty(Warnings(Open(new() { RateHz = 1000 / 1.012 }).Notices));
    }

    [Theory]
    [InlineData(32, 250, "layout suggests 125 Hz")]
    [InlineData(32, 125, "")]
    [InlineData(24, 500, "layout suggests 250 Hz")]
    public void Time_stamps_outrank_the_rate_of_a_layout(int width, double rateHz, string warning)
    {
        Recording recording = BrainFlow(width, n => n / 30 * 30 / rateHz);

        Assert.Equal((rateHz, 0), (recording.Channels[0].RateHz, recording.Gaps.Count));
        Assert.Equal(warning == "", Warnings(recording.Notices) == "");
        Assert.Contains(warning, Warnings(recording.Notices));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(100)]
    public void A_loss_is_a_gap_and_a_stall_that_catches_up_is_none(int burst)
    {
        var random = new Random(burst);
        double Arrival(int n) => (n is >= 400 and < 1000 ? 1000 : ((n / burst) + 1) * burst) / 200.0
            + (n < 2000 ? 0 : 1.3) + (0.002 * random.NextDouble());

        Recording recording = BrainFlow(15, Arrival);

        Assert.Equal((200, 10), (recording.Channels[0].RateHz, Assert.Single(recording.Gaps).StartSeconds));
        Assert.Equal(11.3, recording.Gaps[0].EndSeconds, 0.02);
    }

    [Theory]
    [InlineData(0, "#DIV/0!", "line 2 has '#DIV/0!'")]
    [InlineData(0, "start", "line 2 has 'start'")]
    [InlineData(900, "#VALUE!", "line 902 has '#VALUE!'")]
    public void A_bad_time_cell_is_named_and_costs_no_sample(int row, string cell, string warning)
    {
        EegSignal eeg = EegSignal.Open(
            Save("time,C3,EOG\n" + Lines(Rows, n => $"{(n == row ? cell : n / 100.0)},{Wave[n]},1")));

        Assert.Equal(("C3", 100), (eeg.Label, eeg.RateHz));
        Assert.Equal(Wave, Samples(eeg.Read()));
        Assert.Contains(warning, Warnings(eeg.Notices));
    }

    [Theory]
    [InlineData("sample", int.MaxValue)]
    [InlineData("packet", 256)]
    public void A_counter_shows_the_gaps_of_a_table_without_times(string name, int modulus) => Assert.Equal(
        [new RecordingGap(4, 4.2)],
        Recording.Open(
            Save($"{name},C3\n" + Lines(Rows, n => $"{(n < 1000 ? n : n + 50) % modulus},{Wave[n]}")), At250).Gaps);

    [Fact]
    public void Times_that_jump_back_are_named()
    {
        EegSignal eeg = EegSignal.Open(Save("time,C3\n" + Lines(Rows, n => $"{n % 2000 / 100.0},{Wave[n]}")));

        Assert.Equal(30, eeg.DurationSeconds);
        Assert.Contains("jump back at line 2002", Warnings(eeg.Notices));
    }

    [Fact]
    public void A_decimal_comma_is_no_separator()
    {
        string Cell(int n) => $"{Wave[n]:F2}".Replace('.', ',');
        string spaced = "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n"
            + Lines(Rows, n => $"{n % 256}{string.Concat(Enumerable.Repeat($", {Cell(n)}", 8))}, 0,00, 0,00, 0,00");

        Assert.Equal(Wave, Samples(EegSignal.Open(Save(spaced), new() { Channel = "8" }).Read()));
        Assert.Contains("semicolons",
            Refused(() => EegSignal.Open(Save("C3,C4\n" + Lines(Rows, n => $"{Cell(n)},{Cell(n)}")), At250)));
        Assert.Contains("semicolons",
            Refused(() => EegSignal.Open(Save("ms,C3\n" + Lines(Rows, n => $"{4 * n},{Cell(n)}")), At250)));
    }

    [Fact]
    public void The_row_numbers_of_R_do_not_shift_its_header() => Assert.Equal(
        Wave, Samples(EegSignal.Open(Save(
            "EOG,C3\n" + Lines(Rows, n => $"{n + 1},{Wave[^(n + 1)]},{Wave[n]}")), At250).Read()));

    private Recording BrainFlow(int width, Func<int, double> seconds) => Recording.Open(Save(Lines(Rows, n =>
        $"{n % 256}\t{Wave[n]}{string.Concat(Enumerable.Repeat("\t0", width - 4))}\t{1.7e9 + seconds(n):F6}\t0")));

    private string MindMonitor(int rows, Func<int, double> seconds, int eventRow)
    {
        string Time(int n) => $"{new DateTime(2024, 1, 31, 23, 59, 55).AddSeconds(seconds(n)):yyyy-MM-dd HH:mm:ss.fff}";
        return Save("TimeStamp,Delta_TP9,RAW_TP9,Accelerometer_X,HSI_TP9,Elements\n" + Lines(rows, n =>
            (n == eventRow ? $"{Time(n)},,,,,/muse/elements/blink\n" : "")
                + $"{Time(n)},{Wave[n / 25]},{800 + Wave[n]},0,1"));
    }
}
