namespace EdgeSpindle.Recordings.Tests;

public class TextRecordingTests : FileTests
{
    private static readonly RecordingOptions At100 = new() { RateHz = 100 };
    private static readonly double[] Wave = [.. Enumerable.Range(0, 1000).Select(n => Math.Round(40 * Math.Sin(n), 3))];

    [Theory]
    [MemberData(nameof(SavedText.Names), MemberType = typeof(SavedText))]
    public void A_table_gives_the_same_signal_however_it_was_saved(string way)
    {
        string text = "time,ECG (mV),C3 (µV)\n" + Lines(Wave.Length, n => $"{n / 200.0:F3},0.5,{Wave[n]:F3}");

        EegSignal eeg = EegSignal.Open(Save(SavedText.As(way, text)));

        Assert.Equal(
            [new("ECG", 200, "mV", 1000), new RecordingChannel("C3", 200, "µV", 1000)], eeg.Recording.Channels);
        Assert.Equal(Wave, Samples(eeg.Read()));
        Assert.Empty(Warnings(eeg.Notices));
    }

    [Theory]
    [MemberData(nameof(SavedText.Names), MemberType = typeof(SavedText))]
    public void One_column_gives_the_same_signal_however_it_was_saved(string way)
    {
        foreach (string header in new[] { "[C3-A1]\n", "" })
        {
            string path = Save(SavedText.As(way, header + Lines(Wave.Length, n => $"{Wave[n]:F3}")));

            Assert.Equal(Wave, Samples(EegSignal.Open(path, At100).Read()));
        }
    }

    [Fact]
    public void A_missing_rate_is_an_error_that_names_the_option_but_the_file_can_be_described()
    {
        Recording recording = Recording.Open(Save("[Cz-A1]\n  1.5\n -0.5\n"));

        Assert.Equal(new RecordingChannel("Cz-A1", null, "", 2), Assert.Single(recording.Channels));
        Assert.Equal(0.5, recording.MeasureMeans()[0]);
        Assert.Contains("--rate", Refused(recording.ChooseEeg));
    }

    [Theory]
    [InlineData("time_s,Cz", 256, 1, 256.0)]
    [InlineData("Time (ms),Cz", 256, 1000, 256.0)]
    [InlineData("time,Cz", 250, 1000, 250.0)]
    [InlineData("# t,Cz", 199.5, 1, 199.5)]
    [InlineData("", 128, 1, 128.0)]
    [InlineData("# Sampling rate: 512 Hz\nsample,Cz", 1, 1, 512.0)]
    [InlineData("time,Cz", 1, 1, null)]
    public void The_rate_comes_from_a_column_of_times_or_a_statement(
        string header, double rowsPerSecond, int unitsPerSecond, double? expected)
    {
        string text = $"{header}\n" + Lines(Wave.Length, n => $"{n * unitsPerSecond / rowsPerSecond:F3},{Wave[n]}");

        RecordingChannel channel = Assert.Single(Recording.Open(Save(text)).Channels);

        Assert.Equal(expected ?? 0, channel.RateHz ?? 0, expected % 1 == 0 ? 0 : 0.03);
    }

    [Fact]
    public void A_row_of_units_counts_and_a_row_of_totals_does_not()
    {
        EegSignal eeg = EegSignal.Open(Save("time,Cz\nms,mV\n0,0.5\n10,0.25\n20,-1\nTotal,-0.25\n"));

        Assert.Equal(100, eeg.RateHz);
        Assert.Equal([500, 250, -1000], Samples(eeg.Read()));
    }

    [Fact]
    public void A_jump_in_the_times_is_a_gap()
    {
        string text = "time,Cz\n" + Lines(Wave.Length, n => $"{(n < 300 ? n : n + 50) / 100.0},{Wave[n]}");

        EegSignal eeg = EegSignal.Open(Save(text));

        Assert.Equal(100, eeg.RateHz);
        Assert.Equal([.. Wave[..300], .. Enumerable.Repeat(double.NaN, 50), .. Wave[300..]], Samples(eeg.Read()));
    }

    [Fact]
    public void Clock_times_give_the_start_and_cross_midnight()
    {
        var start = new DateTime(2024, 1, 31, 23, 59, 55);

        Recording recording = Recording.Open(Save(
            "timestamp,Cz\n" + Lines(1000, n => $"{start.AddMilliseconds(10 * n):yyyy-MM-dd HH:mm:ss.fff},{Wave[n]}")));

        Assert.Equal((start, 10), (recording.Start, recording.DurationSeconds));
    }

    [Fact]
    public void Cells_without_a_value_are_gaps()
    {
        EegSignal eeg = EegSignal.Open(Save("C3,C4\n1.5,1\nNaN,2\n,3\n#N/A,4\n2.5,5\n"), At100 with { Channel = "C3" });

        Assert.Equal([1.5, double.NaN, double.NaN, double.NaN, 2.5], Samples(eeg.Read()));
        Assert.Contains("no value in 3", Warnings(eeg.Notices));
    }

    [Fact]
    public void A_bad_cell_fails_its_channel_with_the_line_number()
    {
        string path = Save("C3,C4\n" + Lines(Wave.Length, n => $"{(n == 700 ? "oops" : Wave[n])},{Wave[n]}"));

        Assert.Contains("line 702 has 'oops'", Refused(() => EegSignal.Open(path, At100 with { Channel = "C3" })));
        Assert.Equal(Wave, Samples(EegSignal.Open(path, At100 with { Channel = "C4" }).Read()));
        Assert.Contains("'C3' cannot be used: line 702", Warnings(EegSignal.Open(path, At100).Notices));
    }

    [Fact]
    public void A_last_line_that_was_cut_is_left_out_with_a_warning()
    {
        EegSignal eeg = EegSignal.Open(Save("C3,C4\n" + Lines(Wave.Length, n => $"{Wave[n]},1") + "9999"), At100);

        Assert.Equal(Wave, Samples(eeg.Read()));
        Assert.Equal(Wave.Average(), eeg.Recording.MeasureMeans()[0]!.Value, 1e-9);
        Assert.Contains("cut short", Warnings(eeg.Notices));
    }

    [Fact]
    public void Lost_OpenBCI_packets_are_gaps_and_bursts_of_time_stamps_are_not()
    {
        string Row(int n) =>
            $"{n % 256}, {Wave[n]}, 0, 0, 0, 0, 0, 0, 0, 0.1, 0.2, 0.3, 12:00:00.000, {1.6e12 + (n / 120 * 480)}";
        string text = "%OpenBCI Raw EEG Data\n%Number of channels = 8\n%Sample Rate = 250.0 Hz\n"
            + Lines(1000, n => n is >= 254 and < 258 ? "" : Row(n));

        EegSignal eeg = EegSignal.Open(Save(text));

        Assert.Equal(8, eeg.Recording.Channels.Count);
        Assert.Equal(Wave.Select((value, n) => n is >= 254 and < 258 ? double.NaN : value), Samples(eeg.Read()));
    }

    [Fact]
    public void A_Daisy_counts_in_twos_and_a_long_pause_is_measured_by_the_clock()
    {
        string zeros = string.Concat(Enumerable.Repeat("\t0", 28));
        string text =
            Lines(1000, n => $"{2 * n % 256}\t{Wave[n]}{zeros}\t{1.7e9 + (n / 125.0) + (n < 500 ? 0 : 60):F6}\t0");

        Recording recording = Recording.Open(Save(text));

        Assert.Equal((16, 125), (recording.Channels.Count, recording.Channels[0].RateHz));
        Assert.Equal([new RecordingGap(4, 64)], recording.Gaps);
    }

    [Fact]
    public void SD_card_codes_are_signed_and_its_footer_is_no_signal()
    {
        string zeros = string.Concat(Enumerable.Repeat(",000000", 7));
        string text = $"%STOP AT\n0001\n00,7FFFFF{zeros},FFB0,0E60,03B0\n01,800001{zeros}\n"
            + $"02,000000{zeros}\n03,000000{zeros}\n%Total time mS:\n00001234\n";

        Assert.Equal([187_500, -187_500, 0, 0], Samples(EegSignal.Open(Save(text)).Read()), Within(1e-6));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[C3-A1]\n", "no columns of numbers")]
    [InlineData("Dear diary,\nI slept well.\n", "no columns of numbers")]
    [InlineData("PK\u0003\u0004rest", "archive")]
    [InlineData("\u0001\u0002\u0003\u0004binary", "not recognised")]
    [InlineData("{ \"onset\": 1 }", "JSON")]
    [InlineData("W\nN1\nN2\n", "--hypnogram")]
    public void What_is_no_recording_is_refused_in_words(string text, string expected) =>
        Assert.Contains(expected, Refused(() => Recording.Open(Save(text), At100)));

    [Fact]
    public void A_column_of_digits_is_a_hypnogram_unless_a_rate_is_given()
    {
        string path = Save(Lines(500, _ => "0"));

        Assert.Equal(InputKind.Scoring, InputFile.Identify(path));
        Assert.Equal(500, EegSignal.Open(path, At100).Samples);
    }

    [Theory]
    [InlineData("time,EEG,stage", "{1},{2},N2")]
    [InlineData("time,ch1,stage", "{1},{2},2")]
    [InlineData("time,ch1,event", "{1},{2},")]
    [InlineData(",time,C3", "{0},{1},{2}")]
    [InlineData("Time (s)  EOG left  EEG C3", "{1}  0  {2}")]
    public void Other_columns_beside_a_signal_do_not_hide_it(string header, string row)
    {
        string text = $"{header}\n" + Lines(1000, n => string.Format(null, row, n, n / 100.0, Wave[n]));

        EegSignal eeg = EegSignal.Open(Save(text));

        Assert.Equal(100, eeg.RateHz);
        Assert.Equal(Wave, Samples(eeg.Read()));
    }

    [Fact]
    public void The_numbered_header_of_pandas_is_no_sample() => Assert.Equal(
        Wave, Samples(EegSignal.Open(Save(",0\n" + Lines(1000, n => $"{n},{Wave[n]}")), At100).Read()));

    [Fact]
    public void Tenths_after_a_comma_are_one_column_even_without_a_sign_or_header()
    {
        string path = Save(Lines(1000, n => $"{40_000 + Wave[n]:F1}".Replace('.', ',')));

        Assert.Equal(Wave.Select(x => 40_000 + x), Samples(EegSignal.Open(path, At100).Read()), Within(0.051));
    }
}
