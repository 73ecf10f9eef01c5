namespace EdgeSpindle.Recordings.Tests;

public class EdfTests : FileTests
{
    private static readonly TestSignal Ramp = new("C3", 100, index => (int)(index % 30_000));

    [Theory]
    [InlineData(100, 1)]
    [InlineData(1999, 10)]
    [InlineData(20_000, 30)]
    public void Samples_come_out_as_stored_whatever_the_size_of_a_record(int perRecord, double recordSeconds)
    {
        var file = new EdfFile(new TestSignal("Resp", 3, _ => 7), Ramp with { PerRecord = perRecord })
        {
            RecordSeconds = recordSeconds,
        };

        EegSignal eeg = EegSignal.Open(Save(file));

        Assert.Equal(perRecord / recordSeconds, eeg.RateHz, 1e-9);
        Assert.Equal(Enumerable.Range(0, 10 * perRecord).Select(n => n % 30_000.0), Samples(eeg.Read()));
        Assert.Equal(new DateTime(2024, 1, 31, 22, 0, 0), eeg.Recording.Start);
    }

    [Fact]
    public void Codes_can_be_read_twice_and_their_progress_ends_at_1()
    {
        EegSignal eeg = EegSignal.Open(Save(new EdfFile(Ramp with { PerRecord = 250 }) { Records = 100 }));
        int[] expected = [.. Enumerable.Range(0, 25_000).Select(n => (int)Math.Round(n * 8_388_608.0 / 187_500))];

        Assert.Equal(expected, eeg.ReadCodes().SelectMany(block => block.Samples.ToArray()));
        Assert.Equal(expected, eeg.ReadCodes().SelectMany(block => block.Samples.ToArray()));
        Assert.Equal(expected.Length, eeg.CodeCount);
        Assert.Equal(1, eeg.ReadCodes().Last().Progress);
    }

    [Fact]
    public void The_gaps_of_a_discontinuous_file_keep_their_time()
    {
        double[] onsets = [0.25, 1.25, 4.75];
        var file = new EdfFile(Ramp) { Records = 3, Annotations = record => $"+{onsets[record]}\u0014\u0014" };

        EegSignal eeg = EegSignal.Open(Save(file));

        Assert.Equal([new RecordingGap(2, 4.5)], eeg.Recording.Gaps);
        Assert.Equal(
            Enumerable.Range(0, 550).Select(n => n < 200 ? n : n < 450 ? double.NaN : n - 250), Samples(eeg.Read()));
        Assert.Equal(625, eeg.ReadCodes().Where(block => block.IsGap).Sum(block => block.Samples.Length));
        Assert.Equal(250, eeg.Recording.Start!.Value.Millisecond);
        Assert.Contains("2.5 s are missing", Warnings(eeg.Notices));
    }

    [Fact]
    public void Records_that_go_back_in_time_are_refused()
    {
        var file = new EdfFile(Ramp) { Annotations = record => $"+{record % 5}\u0014\u0014" };

        Assert.Contains("record 6", Refused(() => Recording.Open(Save(file))));
    }

    [Theory]
    [InlineData("10", 650, 6, "cut short")]
    [InlineData("-1", 650, 6, "cut short")]
    [InlineData("0", 1000, 10, "not stopped properly")]
    public void A_recording_that_was_cut_short_gives_its_whole_records_and_a_warning(
        string stated, int kept, int seconds, string warning)
    {
        byte[] bytes = new EdfFile(Ramp) { StatedRecords = stated }.Bytes()[..(512 + (2 * kept))];

        EegSignal eeg = EegSignal.Open(Save(bytes));

        Assert.Equal(100 * seconds, Samples(eeg.Read()).Length);
        Assert.Contains(warning, Warnings(eeg.Notices));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    [InlineData(512)]
    [InlineData(700)]
    public void A_file_cut_before_any_whole_record_is_an_error(int length) =>
        Assert.Contains("truncated", Refused(() => Recording.Open(Save(new EdfFile(Ramp).Bytes()[..length]))));

    [Theory]
    [InlineData("31.02.2422.00.00", "date", "1985-01-01 22:00")]
    [InlineData("        22.00.00", "date", "1985-01-01 22:00")]
    [InlineData("31.01.2425.61.00", "time", "")]
    public void A_bad_date_or_time_is_only_a_warning(string start, string part, string expected)
    {
        Recording recording = Recording.Open(Save(new EdfFile(Ramp) { Start = start }));

        Assert.Contains($"start {part}", Warnings(recording.Notices));
        Assert.Equal(expected, $"{recording.Start:yyyy-MM-dd HH:mm}");
    }

    [Fact]
    public void An_empty_digital_range_fails_only_the_channel_that_has_it()
    {
        string path = Save(new EdfFile(Ramp with { DigitalMax = "-32768" }, EdfFile.Sine("C4", 100)));

        EegSignal eeg = EegSignal.Open(path);

        Assert.Equal("C4", eeg.Label);
        Assert.Contains("'C3'", Warnings(eeg.Notices));
        Assert.Null(eeg.Recording.MeasureMeans()[0]);
        Assert.Contains("range is empty", Refused(() => EegSignal.Open(path, new() { Channel = "C3" })));
    }

    [Fact]
    public void Records_without_duration_suit_annotations_but_not_signals()
    {
        const string Text = "+0\u0014\u0014\0+30\u001560\u0014Sleep stage 4\u0014";
        var hypnogram = new EdfFile { Records = 1, RecordSeconds = 0, Annotations = _ => Text };

        Assert.Equal("? N3 N3", Names(Scoring.Read(Save(hypnogram)).Stages));
        Assert.Contains("--hypnogram", Refused(() => Recording.Open(Save(hypnogram))));
        Assert.Contains("no duration", Refused(() => Recording.Open(Save(new EdfFile(Ramp) { RecordSeconds = 0 }))));
    }

    [Fact]
    public void The_header_overrules_a_given_rate_and_says_so()
    {
        EegSignal eeg = EegSignal.Open(Save(new EdfFile(Ramp)), new() { RateHz = 200 });

        Assert.Equal(100, eeg.RateHz);
        Assert.Contains("--rate 200 is ignored", Warnings(eeg.Notices));
    }
}
