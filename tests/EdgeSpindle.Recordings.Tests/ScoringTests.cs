using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Tests;

public class ScoringTests : FileTests
{
    private const string Night = "W W N1 N2 N3 REM";

    [Theory]
    [InlineData("W\nW\nN1\nN2\nN3\nREM\n")]
    [InlineData("Stage\nwake\nwake\ns1\ns2\ns4\nr\n")]
    [InlineData("Sleep stage W\nSleep stage W\nSleep stage 1\nSleep stage 2\nSleep stage 3\nSleep stage R\n")]
    [InlineData("W\nW\n1\n2\n4\nR\n")]
    [InlineData("# 1: Wake, 2: REM, 3: N1, 4: N2, 5: N3\n1\n1\n3\n4\n5\n2\n")]
    [InlineData("# epoch length: 60 s\nW\n", "W W")]
    [InlineData("*Duration_sec\t180\n*Datafile\tx\nWake\t60\nN1\t90\nN2\t120\nN3\t150\nREM\t180\n")]
    [InlineData("W 60\nN1 30\nN2 30\nN3 30\nREM 30\n")]
    [InlineData("0,W\n60,N1\n90,N2\n120,N3\n150,REM\n")]
    [InlineData("1 W\n2 W\n3 N1\n4 N2\n5 N3\n6 R\n")]
    [InlineData("0\t60\n1\t90\n2\t120\n3\t150\n5\t180\n", Night, "rk")]
    [InlineData("onset\tduration\ttrial_type\n0\t30\t0\n30\t60\t4\n", "W REM REM", "aasm")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n0\t30\tsleep_stage\t2\n", "N2", "aasm")]
    [InlineData("onset\tduration\tvalue\n0\t30\tW\n30\t30\tN2\n", "W N2")]
    [InlineData("# MNE-Annotations\n# onset, duration, description\n30.0,60.0,Sleep stage 2\n", "? N2 N2")]
    [InlineData("class\tinstance\tstart\tstop\nW\t.\t0\t30\nN2\t.\t30\t60\n", "W N2")]
    [InlineData("Rate: 30 s\n22:00:00,000; Wake\n22:00:30,000; Movement\n22:01:00,000; N2\n", "W ? N2")]
    [InlineData("Artifact\nW\nN1\n", "? W N1")]
    [InlineData("Epoch;Stage\n2;W\n4;N2\n", "? W ? N2")]
    [InlineData("stage,duration (min)\nW,1\nN1,0.5\nN2,0.5\nN3,0.5\nREM,0.5\n")]
    [InlineData("epoch,start_s,stage,confidence\n0,0.000,W,0.9\n1,30.000,?,0\n2,60.000,N2,0.5\n", "W ? N2")]
    [InlineData("onset\tduration\ttrial_type\n0\t60\tSleep stage W\n90\t30\tSleep stage N2\n", "W W ? N2")]
    [InlineData("Time,Stage\n11:59:30 PM,W\n12:00:00 AM,N1\n12:00:30 AM,N2\n", "W N1 N2")]
    [InlineData("<CMPStudyConfig><EpochLength>30</EpochLength><SleepStages><SleepStage>4</SleepStage>"
        + "<SleepStage>5</SleepStage><SleepStage>9</SleepStage></SleepStages></CMPStudyConfig>", "N3 REM ?")]
    [InlineData(
        "<PSGAnnotation><ScoredEvent><EventType>Stages|Stages</EventType><EventConcept>Stage 4 sleep|4</EventConcept>"
        + "<Start>30</Start><Duration>60</Duration></ScoredEvent></PSGAnnotation>", "? N3 N3")]
    public void Each_way_to_write_a_hypnogram_gives_its_epochs(
        string text, string expected = Night, string? codes = null)
    {
        string path = Save(text);

        Scoring scoring = Scoring.Read(path, new() { StageCodes = codes });

        Assert.Equal(expected, Names(scoring.Stages));
        Assert.Empty(scoring.Events);
        Assert.Empty(Warnings(scoring.Notices));
        Assert.Equal(InputKind.Scoring, InputFile.Identify(path));
    }

    [Theory]
    [InlineData("[vis1_Spindles/C3-A1]\n  10.5000\t    1.0000\n  20.0000\t    0.5000\n")]
    [InlineData("start_s,end_s,frequency_hz,amplitude_uv,stage\n10.5,11.5,13,40,N2\n20,20.5,12,30,N3\n")]
    [InlineData("Start,Peak,End,Duration,Frequency,Stage\n10.5,11,11.5,1,13,2\n20,20.2,20.5,0.5,12,3\n")]
    [InlineData("20 0.5\n10.5 1\n")]
    [InlineData("10,5 1,0\n20,0 0,5\n")]
    [InlineData("10.5,11.5\n20,20.5\n")]
    [InlineData("Onset (ms),Duration (ms),Description\n10500,1000,Spindle\n20000,500,fast spindle\n")]
    [InlineData("onset,duration,label\n00:00:10.5,1,spindle\n00:00:20,0.5,spindle\n")]
    public void Each_way_to_mark_spindles_gives_their_times(string text)
    {
        Scoring scoring = Scoring.Read(Save(text));

        Assert.Equal([(10.5, 11.5, true), (20, 20.5, true)],
            scoring.Events.Select(e => (e.StartSeconds, e.EndSeconds, e.IsSpindle)));
        Assert.Empty(scoring.Stages);
    }

    [Fact]
    public void XML_is_read_in_the_encoding_that_it_declares()
    {
        byte[] file = [.. "<?xml version='1.0' encoding='windows-1251'?><CMPStudyConfig><ScoredEvent><Name>"u8,
            0xD1, 0xEE, 0xED, .. "</Name><Start>1</Start></ScoredEvent></CMPStudyConfig>"u8];

        Assert.Equal([new ScoredEvent(1, 1, "Сон")], Scoring.Read(Save(file)).Events);
    }

    [Fact]
    public void Alerts_read_as_events_that_are_not_spindles() =>
        Assert.Equal([new ScoredEvent(1.5, 1.5, "alert")], Scoring.Read(Save("time_s\n1.5\n")).Events);

    [Fact]
    public void The_reading_of_columns_without_a_header_is_announced() =>
        Assert.Contains("read as stage, end", Assert.Single(Scoring.Read(Save("W 60\nN2 90\n")).Notices).Text);

    [Fact]
    public void A_night_without_spindles_is_an_empty_scoring() =>
        Assert.Empty(Scoring.Read(Save("start_s,end_s,frequency_hz,amplitude_uv,stage\n")).Events);

    [Theory]
    [MemberData(nameof(SavedText.Names), MemberType = typeof(SavedText))]
    public void Scorings_read_the_same_however_they_were_saved(string way)
    {
        Scoring table =
            Scoring.Read(Save(SavedText.As(way, "ONSET,Duration,Label\n0,30,W\n12.5,0.75,Éveil bref\n30,30,N2\n")));
        Scoring list = Scoring.Read(Save(SavedText.As(way, Night.Replace(' ', '\n') + "\n")));

        Assert.Equal("W N2", Names(table.Stages));
        Assert.Equal([new ScoredEvent(12.5, 13.25, "Éveil bref")], table.Events);
        Assert.Equal(Night, Names(list.Stages));
    }

    [Theory]
    [InlineData(null, "W N1 N2 N3 REM")]
    [InlineData("aasm", "W N1 N2 N3 REM")]
    [InlineData("RK", "W N1 N2 N3 N3")]
    [InlineData("dreams", "N3 N3 N2 N1 REM")]
    [InlineData("4=W,3=REM,2=N1,1=N2", "? N2 N1 REM W")]
    public void Numeric_stages_are_called_ambiguous_until_the_option_settles_them(string? codes, string expected)
    {
        Scoring scoring = Scoring.Read(Save("0\n1\n2.0\n3\n4.000e+00\n"), new() { StageCodes = codes });

        Assert.Equal(expected, Names(scoring.Stages));
        Assert.Equal(codes is null, Warnings(scoring.Notices).Contains("--stage-codes"));
    }

    [Fact]
    public void A_hypnogram_per_second_is_told_by_its_changes_or_by_the_recording_and_announced()
    {
        string[] stages = "W N1 N2 N3 N2 REM W".Split(' ');
        Scoring byChanges = Scoring.Read(Save(Lines(210, second => stages[second / 30])));
        Scoring byLength = Scoring.Read(Save(Lines(120, second => second < 50 ? "W" : "N2"))).AlignTo(null, 120);

        Assert.Equal("W N1 N2 N3 N2 REM W", Names(byChanges.Stages));
        Assert.Equal("W W N2 N2", Names(byLength.Stages));
        Assert.Contains("one stage per 1 s", Assert.Single(byChanges.Notices).Text);
        Assert.Contains("one stage per 1 s", Assert.Single(byLength.Notices).Text);
    }

    [Fact]
    public void The_epoch_length_can_be_given() =>
        Assert.Equal("W N2", Names(Scoring.Read(Save("W\nN1\nN2\n"), new() { EpochSeconds = 20 }).Stages));

    [Fact]
    public void A_recording_longer_than_its_hypnogram_is_unscored_after_it()
    {
        Scoring aligned = Scoring.Read(Save("N1\nN2\n")).AlignTo(null, 160);

        Assert.Equal("N1 N2 ? ? ?", Names(aligned.Stages));
        Assert.Contains("unscored", Warnings(aligned.Notices));
    }

    [Theory]
    [InlineData("2024-01-31 23:58:30", null, "? ? W N2", 97)]
    [InlineData("1985-01-01 23:58:30", null, "? ? W N2", 97)]
    [InlineData("2024-02-01 00:00:00", null, "N2 ? ? ?", 7)]
    [InlineData("2024-01-31 12:00:00", 30.0, "? W N2 ?", 67)]
    public void Clock_times_align_across_midnight_and_blanked_dates(
        string start, double? offset, string expected, double phaseStart)
    {
        Scoring aligned =
            Scoring.Read(RemLogic(), new() { OffsetSeconds = offset }).AlignTo(DateTime.Parse(start, null), 120);

        Assert.Equal(expected, Names(aligned.Stages));
        Assert.Equal([new ScoredEvent(phaseStart, phaseStart + 4, "A2")], aligned.Events);
    }

    [Fact]
    public void A_scoring_of_other_hours_is_refused() =>
        Assert.Contains("--scoring-offset",
            Refused(() => Scoring.Read(RemLogic()).AlignTo(new DateTime(2024, 1, 31, 12, 0, 0), 120)));

    [Theory]
    [InlineData("W\nN2\nN7\nN8\n", "line 3: 'N7' is not a sleep stage")]
    [InlineData("onset,duration\n1,2\nsoon,2\n", "line 3: 'soon' is not a time")]
    [InlineData("start,end\n5,2\n", "line 2: the event ends before")]
    [InlineData("epoch,stage\n1,W\n1,N2\n", "line 3: epoch 1 is listed twice")]
    [InlineData("[C3-A1]\n1.5\n-20.25\n", "not recognised as a scoring")]
    [InlineData("<PSGAnnotation>\n<ScoredEvent>", "cut short at line 2")]
    [InlineData("<html></html>", "'html'")]
    [InlineData(
        "<!DOCTYPE a [<!ENTITY b \"0\">]><CMPStudyConfig><SleepStage>&b;</SleepStage></CMPStudyConfig>", "damaged")]
    public void A_bad_scoring_is_refused_with_its_cause(string text, string expected) =>
        Assert.Contains(expected, Refused(() => Scoring.Read(Save(text))));

    [Fact]
    public void Every_stage_reads_back_from_its_names() => Assert.All(Enum.GetValues<SleepStage>(), stage =>
    {
        Assert.True(StageNames.TryParse(stage.Name(), out SleepStage named));
        Assert.True(StageNames.TryParse(stage.AnnotationText(), out SleepStage annotated));
        Assert.Equal((stage, stage), (named, annotated));
    });

    private string RemLogic() =>
        Save("RemLogic Event Export\nRecording Date:\t31/01/2024\n\nEvents Included:\nSLEEP-S0\n\n"
        + "Sleep Stage\tPosition\tTime [hh:mm:ss]\tEvent\tDuration[s]\tLocation\n"
        + "W\tUnknown Position\t23:59:30\tSLEEP-S0\t30\tC4-A1\n"
        + "S2\tUnknown Position\t00.00.00\tSLEEP-S2\t30\tC4-A1\n"
        + "S2\tUnknown Position\t0:00:07\tMCAP-A2\t4\tC4-A1\n");
}
