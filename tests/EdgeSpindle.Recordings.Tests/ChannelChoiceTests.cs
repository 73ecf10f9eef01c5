namespace EdgeSpindle.Recordings.Tests;

public class ChannelChoiceTests : FileTests
{
    [Theory]
    [InlineData("ECG|EOG(L)|EEG O1-A2|EEG C4-A1|EEG C3-A2", "EEG C3-A2")]
    [InlineData("EOG horizontal|EEG Pz-Oz|EEG Fpz-Cz", "EEG Fpz-Cz")]
    [InlineData("SaO2|EMG|EEG(sec)|EEG", "EEG(sec)")]
    [InlineData("M1|Chin|O2", "O2")]
    [InlineData("F4M1|C4M1", "C4M1")]
    [InlineData("ECG|left", "left")]
    public void The_default_is_the_most_central_EEG_and_is_announced(string labels, string expected)
    {
        EegSignal eeg = EegSignal.Open(Montage(labels));

        Assert.Equal(expected, eeg.Label);
        Notice notice = Assert.Single(eeg.Notices);
        Assert.False(notice.IsWarning);
        Assert.Contains($"'{expected}' at 100 Hz", notice.Text);
    }

    [Theory]
    [InlineData("Fz|EEG C3-Ref|EEG A2-Ref", "c3", "EEG C3-Ref")]
    [InlineData("Fz|C3-A2|C3|A2", "C3-M2", "C3-A2")]
    [InlineData("Fz|EEG C3-A2", "C3", "EEG C3-A2")]
    [InlineData("Fz|Cz|Cz", "3", "Cz")]
    [InlineData("2|1", "1", "1")]
    [InlineData("Fz|EEG left forehea", "EEG left forehead", "EEG left forehea")]
    [InlineData("Fz|EEG C3-Ref|EEG A2-Ref", "C3-M2", "EEG C3-Ref - EEG A2-Ref")]
    [InlineData("Fz|Cz|Pz", "3-1", "Pz-Fz")]
    public void A_channel_is_found_by_name_number_or_derivation(string labels, string wanted, string expected) =>
        Assert.Equal(expected, EegSignal.Open(Montage(labels), new() { Channel = wanted }).Label);

    [Fact]
    public void A_derivation_subtracts_in_microvolts()
    {
        var file = new EdfFile(new("C3", 100, n => (int)n), new TestSignal("M2", 100, _ => 2) { Unit = "mV" });

        EegSignal eeg = EegSignal.Open(Save(file), new() { Channel = "C3-M2" });

        Assert.Equal(Enumerable.Range(-2000, 1000).Select(n => (double)n), Samples(eeg.Read()));
    }

    [Theory]
    [InlineData("Fz|Cz", "C3", "1 'Fz', 2 'Cz'")]
    [InlineData("Fz|Cz", "0", "1 'Fz', 2 'Cz'")]
    [InlineData("Fz|Cz|Cz", "Cz", "number of one: 2 'Cz', 3 'Cz'")]
    [InlineData("Fz|Cz", "Cz-Cz", "from itself")]
    public void A_miss_lists_the_candidates(string labels, string wanted, string expected) =>
        Assert.Contains(expected, Refused(() => EegSignal.Open(Montage(labels), new() { Channel = wanted })));

    [Fact]
    public void Rates_that_are_too_low_or_differ_are_refused_in_words()
    {
        string path = Save(new EdfFile(EdfFile.Sine("C3", 32), EdfFile.Sine("ECG", 100), EdfFile.Sine("EMG", 200)));

        Assert.Contains("32 Hz", Refused(() => EegSignal.Open(path)));
        Assert.Contains("same rate", Refused(() => EegSignal.Open(path, new() { Channel = "ECG-EMG" })));
    }

    [Fact]
    public void A_flat_channel_is_passed_over_unless_it_is_asked_for()
    {
        string path = Save(new EdfFile(new TestSignal("C3", 100, _ => 32767), EdfFile.Sine("C4", 100)));

        Assert.Equal("C4", EegSignal.Open(path).Label);
        Assert.Contains("flat", Warnings(EegSignal.Open(path, new() { Channel = "C3" }).Notices));
    }

    [Fact]
    public void An_offset_that_the_converter_would_clip_gets_a_warning()
    {
        string path = Save(Lines(200, n => $"{250_000 + (n % 50)}"));

        Assert.Contains("counts as railed", Warnings(EegSignal.Open(path, new() { RateHz = 100 }).Notices));
    }

    [Fact]
    public void A_file_without_EEG_gets_a_warning() =>
        Assert.Contains("no channel is named like EEG", Warnings(EegSignal.Open(Montage("ECG|EMG")).Notices));

    [Theory]
    [InlineData("uV", 1)]
    [InlineData("UV", 1)]
    [InlineData("µV", 1)]
    [InlineData("Î¼V", 1)]
    [InlineData("Âµv", 1)]
    [InlineData("\u0083ÊV", 1)]
    [InlineData("microV", 1)]
    [InlineData("uVolts", 1)]
    [InlineData("", 1)]
    [InlineData("mV", 1e3)]
    [InlineData("MV", 1e3)]
    [InlineData("Volt", 1e6)]
    [InlineData("nV", 1e-3)]
    public void The_unit_is_honoured_in_any_spelling(string latin1Bytes, double microvolts)
    {
        string path = Save(new EdfFile(new TestSignal("C3", 100, _ => 3) { Unit = latin1Bytes }));

        Assert.Equal(3 * microvolts, Samples(EegSignal.Open(path).Read())[0], 1e-9);
    }

    [Theory]
    [InlineData("V")]
    [InlineData("mV")]
    [InlineData("nV")]
    public void A_wrong_unit_gives_a_warning_that_the_unit_option_settles(string unit)
    {
        string path = Save(new EdfFile(EdfFile.Sine("C3", 100) with { Unit = unit }));

        EegSignal corrected = EegSignal.Open(path, new() { Unit = "uV" });

        Assert.Contains("--unit", Warnings(EegSignal.Open(path).Notices));
        Assert.Empty(Warnings(corrected.Notices));
        Assert.Equal(30 / Math.Sqrt(2), corrected.AmplitudeUv, 0.5);
    }

    [Fact]
    public void A_unit_that_is_no_voltage_is_refused()
    {
        string path = Save(new EdfFile(EdfFile.Sine("C3", 100) with { Unit = "degC" }));

        Assert.Contains("--unit", Refused(() => EegSignal.Open(path)));
        Assert.Contains("'feet'", Refused(() => EegSignal.Open(path, new() { Unit = "feet" })));
    }

    private string Montage(string labels) =>
        Save(new EdfFile([.. labels.Split('|').Select((label, index) => EdfFile.Sine(label, 100, 20 * (index + 1)))]));
}
