namespace EdgeSpindle.Recordings.Tests;

/// <summary>Layouts that real programs write, each against a recording of 240 s that starts at 23:58:00.</summary>
public class SavedScoringTests : FileTests
{
    private const string Night = "W W N1 N2 N2 N2 N3 REM";

    private static readonly DateTime Start = new(2024, 1, 31, 23, 58, 0);
    private static readonly string[] Stages = Night.Split(' ');
    private static readonly int[] Codes = [0, 0, 1, 2, 2, 2, 3, 4];

    private static readonly Dictionary<string, string> Hypnograms = new()
    {
        ["codes and flags"] = Lines(8, n => $"{Codes[n]}\t{n / 7}"),
        ["names and flags"] = Lines(8, n => $"{Stages[n]},{n % 2}"),
        ["names and codes"] = Lines(8, n => $"{Stages[n]},{Codes[n]}"),
        ["epochs, codes and flags"] = Lines(8, n => $"{n + 1},{Codes[n]},0"),
        ["onsets, codes and flags"] = Lines(8, n => $"{30 * n},{Codes[n]},0"),
        ["codes and durations"] = "0,60\n1,30\n2,60\n2,30\n3,30\n4,30\n",
        ["names, starts and ends"] = Lines(8, n => $"{Stages[n]},{30 * n},{30 * (n + 1)}"),
        ["pandas, one column"] = "0\n" + Lines(8, n => Stages[n]),
        ["pandas, with index"] = ",0\n" + Lines(8, n => $"{n},{Stages[n]}"),
        ["pandas, three columns"] = "0,1,2\n" + Lines(8, n => $"{30 * n},30,{Stages[n]}"),
        ["ends called durations"] = "Stage\tDuration\nWake\t60\nN1\t90\nN2\t180\nN3\t210\nREM\t240\n",
        ["clock called onset"] = "Onset,Duration,Annotation\n" + Lines(8, n => $"{Clock(n):HH:mm:ss},30,{Stages[n]}"),
        ["elapsed called time"] = "Time,Stage\n" + Lines(8, n => $"00:0{n / 2}:{n % 2 * 3}0,{Stages[n]}"),
        ["clock and duration"] = Lines(8, n => $"{Clock(n):HH:mm:ss},00:00:30,{Stages[n]}"),
        ["Luna"] = "class\tinstance\tchannel\tstart\tstop\tmeta\n"
            + Lines(8, n => $"{Stages[n]}\t.\t.\t{30 * n}\t+30\t."),
        ["Luna, bare"] = Lines(8, n => $"{Stages[n]}\t.\t.\t{30 * n}\t{30 * (n + 1)}\t."),
        ["Luna, epochs"] = Lines(8, n => $"{Stages[n]}\te:{n + 1}\te:{n + 1}"),
        ["Noxturnal"] = Nox("Heure de début,Heure de fin,Événement,Durée,", "Éveil"),
        ["Noxturnal, German"] = Nox("Anfangszeit,Endzeit,Ereignis,Dauer,", "Wach"),
        ["Noxturnal, unknown header"] = Nox("Alkuaika,Loppuaika,Tapahtuma,Kesto,", "Valve"),
        ["flags and codes"] = Lines(8, n => $"{n / 7} {Codes[n]}"),
        ["codes and chances"] = Lines(8, n => $"{Codes[n]},0.{51 + n}"),
        ["a count above codes"] = "960\n" + Lines(8, n => $"{Codes[n]}"),
        ["pandas, onsets and codes"] = "0,1\n" + Lines(8, n => $"{30 * n},{Codes[n]}"),
        ["pandas, time spans"] = "onset,stage\n" + Lines(8, n => $"0 days 00:0{n / 2}:{n % 2 * 3}0,{Stages[n]}"),
        ["epochs, clock and names"] = Lines(8, n => $"{n + 1}\t{Clock(n):HH:mm:ss}\t{Stages[n]}"),
        ["dates and names"] = Lines(8, n => $"{Clock(n):yyyy-MM-dd HH:mm:ss} {Stages[n]}"),
        ["a row each second"] = Lines(240, n => $"{n},1,{Stages[n / 30]}"),
        ["durations called ends"] = "stage,end\nW,60\nN1,30\nN2,90\nN3,30\nREM,30\n",
        ["one line after a word"] = $"stage,{string.Join(',', Stages)}\n",
        ["one line from Python"] = $"['{string.Join("', '", Stages)}']\n",
        ["one line"] = string.Join(',', Codes) + "\n",
        ["one line of names"] = Night + "\n",
        ["Dreem"] = $"[\n{string.Join(",\n", Codes)}\n]",
        ["JSON names"] = $"[\"{string.Join("\",\"", Stages)}\"]",
        ["ScoringHero"] = "[[" + string.Join(',', Stages.Select((stage, n) =>
            $$"""{"epoch":{{n + 1}},"start":{{30 * n}},"end":{{30 * (n + 1)}},"stage":"{{stage}}"}""")) + "],[]]",
        ["Wonambi"] = Wonambi("<rater name='idle'/><rater name='a'><stages>"
            + Lines(8, n => $"<epoch><epoch_start>{30 * n}</epoch_start><epoch_end>{30 * (n + 1)}</epoch_end>"
                + $"<stage>{Stages[n]}</stage></epoch>")
            + "</stages></rater>"),
    };

    private static readonly Dictionary<string, string> Marks = new()
    {
        ["MNE"] = "onset,duration,description\n1970-01-01 00:00:10,1.0,spindle\n1970-01-01 00:03:20,0.5,spindle\n",
        ["MNE, dated"] = "onset,duration,description\n2024-01-31 23:58:10,1,spindle\n2024-02-01 00:01:20,0.5,spindle\n",
        ["Domino"] = "Signal ID: Spindel\\spindel\nStart Time: 31.01.2024 23:58:00\nUnit: ms\nSignal Type: Impuls\n\n"
            + "23:58:10,000-23:58:11,000; 13;Spindel\n00:01:20,000-00:01:20,500; 12;Spindel\n",
        ["MNE, from an origin"] = "# MNE-Annotations\n# orig_time : 2024-01-31 23:57:00\n"
            + "# onset, duration, description\n70.0,1.0,spindle\n260.0,0.5,spindle\n",
        ["numbered"] = "1,10,1,spindle\n2,50,1,x\n3,90,1,x\n4,200,0.5,spindle\n",
        ["MNE, saved again"] = "onset;duration;label\n01.01.1970 00:00:10;1;spindle\n01.01.1970 00:03:20;0,5;spindle\n",
        ["MODA"] = "startSec\tdurationSec\teventName\t\n10\t1\tspindle\t\n200\t0.5\tspindle\t\n",
        ["ends, unsorted"] = "200,200.5,spindle\n10,11,spindle\n",
        ["ends called durations"] = "onset,duration,label\n10,11,spindle\n20,21,x\n30,31,x\n200,200.5,spindle\n",
        ["ScoringHero"] =
            """[[],[{"event":"Spindle","start":10,"end":11},{"event":"Spindle","start":200,"end":200.5}]]""",
        ["Wonambi"] = Wonambi("<rater name='a'><events><event_type type='spindle'><event><event_start>10</event_start>"
            + "<event_end>11</event_end></event><event><event_start>200</event_start><event_end>200.5</event_end>"
            + "</event></event_type></events></rater>"),
    };

    public static TheoryData<string> HypnogramNames => [.. Hypnograms.Keys];

    public static TheoryData<string> MarkNames => [.. Marks.Keys];

    [Theory]
    [MemberData(nameof(HypnogramNames))]
    public void Each_layout_gives_the_night_in_every_encoding(string name) => Assert.All(
        Saved(Hypnograms[name]), scoring => Assert.Equal(Night, Names(scoring.Stages)));

    [Theory]
    [MemberData(nameof(MarkNames))]
    public void Each_layout_gives_the_marks_in_every_encoding(string name) => Assert.All(
        Saved(Marks[name]), scoring => Assert.Equal([(10, 11), (200, 200.5)], scoring.Events
            .Where(mark => mark.IsSpindle)
                .Select(mark => (Math.Round(mark.StartSeconds, 6), Math.Round(mark.EndSeconds, 6)))));

    [Theory]
    [InlineData("Wach|Stadium 1|Stadium II|Tiefschlaf|REM-Schlaf")]
    [InlineData("Éveil|Stade 1|stade 2|Sommeil profond|Sommeil paradoxal")]
    [InlineData("E\u0301veil|Ｎ１|N2.|n3|R")]
    [InlineData("Vigilia|Fase 1|Etapa 2|Sueño profundo|MOR")]
    [InlineData("Veglia|Stadio 1|Stadio 2|Stadio IV|REM")]
    [InlineData("Бодрствование|Стадия 1|Стадия 2|Стадия 3|REM")]
    public void Stages_are_understood_in_other_languages(string words)
    {
        string[] names = words.Split('|');

        Assert.All(
            new[] { Lines(5, n => names[n]), "onset,label\n" + Lines(5, n => $"{30 * n},{names[n]}") },
            text => Assert.Equal("W N1 N2 N3 REM", Names(Scoring.Read(Save(text)).Stages)));
    }

    [Theory]
    [InlineData("Awake\nLight\nDeep\nREM\n", "W N2 N3 REM", "light sleep")]
    [InlineData("start,end,label\n0,31,awake\n31,62,core\n62,90,deep\n", "W N2 N3", "light sleep")]
    [InlineData("W\nDoze\nDoze\nN2\nN3\n", "W ? ? N2 N3", "'Doze' (2 times)")]
    [InlineData("Ébren\nÉbren\nN1\nN2\nN3\n", "? ? N1 N2 N3", "'Ébren' (2 times)")]
    [InlineData(
        "Rate: 30 s\n23:58:00,000; N2\n23:58:30,000; Ébren\n23:59:00,000; N2\n", "N2 ? N2", "'Ébren' (1 time)")]
    [InlineData("onset,duration,label\n0,30,NREM\n30,30,REM\n", "? REM", "'NREM' (1 time)")]
    [InlineData("# 0: W, 1: N1, 2: N2\n0\n5\n2\n", "W ? N2", "'5' (1 time)")]
    [InlineData("W,W\nN1,W\nN2,N2\nN2,N3\n", "W N1 N2 N2", "both hold stages")]
    [InlineData("onset,duration\n2560,200\n", "", "samples or milliseconds")]
    public void What_is_in_doubt_is_named_in_a_warning(string text, string stages, string warning)
    {
        Scoring scoring = Scoring.Read(Save(text));

        Assert.Equal(stages, Names(scoring.Stages));
        Assert.Contains(warning, Warnings(scoring.Notices));
    }

    [Theory]
    [InlineData("0,N2\n60,Movement\n90,N2\n120,Artefact\n150,Undefined\n180,W\n", "N2 N2 ? N2 ? ? W", 0)]
    [InlineData("0,N2\n41,Movement\n47,Light\n60,Lights off\n90,W\n", "N2 N2 N2 W", 3)]
    [InlineData("0,90,N2\n30,30,Movement\n60,30,Light\n", "N2 N2 N2", 2)]
    public void Movement_ends_a_stage_only_where_it_stands_in_a_stages_place(string text, string stages, int events)
    {
        Scoring scoring = Scoring.Read(Save(text));

        Assert.Equal((stages, events, ""), (Names(scoring.Stages), scoring.Events.Count, Warnings(scoring.Notices)));
    }

    [Fact]
    public void DREAMS_codes_hold_under_any_of_its_headers() => Assert.Equal(
        "W N1 REM", Names(Scoring.Read(Save("[HypnogramAASM]\n" + Lines(18, n => $"{"534"[n / 6]}"))).Stages));

    [Fact]
    public void A_zero_above_codes_is_a_header_only_if_the_rest_fills_the_recording()
    {
        Scoring scoring = Scoring.Read(Save("0\n" + Lines(8, n => $"{Codes[n]}")), new() { StageCodes = "aasm" });

        Assert.Equal(Night, Names(scoring.AlignTo(Start, 240).Stages));
        Assert.Contains("header", Warnings(scoring.AlignTo(Start, 240).Notices));
        Assert.Equal($"W {Night}", Names(scoring.AlignTo(Start, 270).Stages));
    }

    [Theory]
    [InlineData(150, "W N1 N2 N2 N2", "")]
    [InlineData(240, "W N1 N1 N2 N2 N2 N2 N2", "")]
    [InlineData(190, "W N1 N1 N2 N2 N2", "add a column 'onset'")]
    public void Durations_or_ends_are_told_by_the_recording(double seconds, string stages, string warning)
    {
        Scoring scoring = Scoring.Read(Save("stage,duration\nW,30\nN1,60\nN2,150\n")).AlignTo(null, seconds);

        Assert.Equal(stages, Names(scoring.Stages));
        Assert.Equal(warning == "", Warnings(scoring.Notices) == "");
        Assert.Contains(warning, Warnings(scoring.Notices));
    }

    [Fact]
    public void Times_that_fit_as_clock_and_as_elapsed_name_the_offset_that_settles_each()
    {
        string path = Save("onset,duration,label\n00:10:00,1,spindle\n");
        double FirstMark(double? offset) =>
            Scoring.Read(path, new() { OffsetSeconds = offset }).AlignTo(Start, 3600).Events[0].StartSeconds;

        Assert.Contains("--scoring-offset 0 to confirm that, or 120 for",
            Warnings(Scoring.Read(path).AlignTo(Start, 3600).Notices));
        Assert.Equal((600, 600, 720), (FirstMark(null), FirstMark(0), FirstMark(120)));
    }

    [Fact]
    public void Marks_are_never_shifted_to_zero()
    {
        Scoring elapsed = Scoring.Read(Save(Marks["MNE"]), new() { OffsetSeconds = 0 });

        Assert.Equal(10, elapsed.AlignTo(Start, 240).Events[0].StartSeconds);
        Assert.Equal(10, Scoring.Read(Save(Marks["Domino"])).AlignTo(null, 240).Events[0].StartSeconds, 1e-6);
        Assert.Contains("no clock", Refused(() => Scoring.Read(Save(Marks["MNE, dated"])).AlignTo(null, 240)));
    }

    [Theory]
    [InlineData("W,3\nN1,2\nN2,7\n", "epochs or minutes")]
    [InlineData("0.00,5.5\n0.01,7.5\n0.02,3.5\n0.03,1.5\n", "holds a signal")]
    [InlineData("[0, 1,\n2", "cut short")]
    [InlineData("[[0, 1], [0, 2]]", "one scorer")]
    public void What_has_no_plausible_reading_is_refused(string text, string expected) =>
        Assert.Contains(expected, Refused(() => Scoring.Read(Save(text))));

    private static DateTime Clock(int epoch) => Start.AddSeconds(30 * epoch);

    private static string Nox(string header, string wake) => $"{header}\n[],[],[],[s],[bpm]\n" + Lines(8, n =>
        $"{Clock(n):dd/MM/yyyy HH:mm:ss},{Clock(n + 1):dd/MM/yyyy HH:mm:ss},{Stages[n].Replace("W", wake)},30,");

    private static string Wonambi(string raters) =>
        $"<annotations version='5'><dataset><start_time>{Start:s}</start_time></dataset>{raters}</annotations>";

    /// <summary>Each must also be told for a scoring, and read without a warning.</summary>
    private IEnumerable<Scoring> Saved(string text) => SavedText.Encodings.Select((object[] way) =>
    {
        string path = Save(SavedText.As((string)way[0], text));
        Scoring scoring = Scoring.Read(path, new() { StageCodes = "aasm" }).AlignTo(Start, 240);
        Assert.Equal(InputKind.Scoring, InputFile.Identify(path));
        Assert.Empty(Warnings(scoring.Notices));
        return scoring;
    });
}
