using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Tests;

public sealed class ResultFilesTests : IDisposable
{
    private static readonly NightResult Night = Nights.Of("WWWWW1111122223R", 5.004, 301.5, 431.25) with
    {
        StartTime = new DateTime(2026, 3, 1, 23, 58, 0),
        AlertTimesS = [5.4, 200, 302.012],
        Gaps = [new Gap(100, 102.5)],
    };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Tables_have_units_in_their_names_and_times_to_the_millisecond()
    {
        Results.Write(_folder.Root, Night);

        Assert.Equal(
            """
            start_s,end_s,frequency_hz,amplitude_uv,stage,duration_s,broadband_uv,warm_up
            5.004,6.004,13.00,30.0,W,1.000,80.0,1
            301.500,302.500,13.00,30.0,N2,1.000,80.0,0
            431.250,432.250,13.00,30.0,N3,1.000,80.0,0

            """,
            File.ReadAllText(_folder["spindles.csv"]));
        Assert.Equal("time_s\n5.400\n200.000\n302.012\n", File.ReadAllText(_folder["alerts.csv"]));
        string[] epochs = File.ReadAllLines(_folder["hypnogram.csv"]);
        Assert.Equal("epoch,start_s,stage,confidence,faulty_share,faults,refined_stage,warm_up", epochs[0]);
        Assert.Equal(["9,270.000,N1,0.80,0.00,,N1,1", "10,300.000,N2,0.80,0.00,,N2,0"], epochs[10..12]);
    }

    [Fact]
    public void The_summary_keeps_its_format()
    {
        MethodCatalog.Results.Write(_folder.Root, new NightSummary(Night, new NightContext
        {
            ExpertStages = Nights.Stages("WWWWWW11122223"),
            ExpertSpindles = new ExpertMarks([new Interval(301.4, 302.4), new Interval(350, 351)]),
            Warnings = ["A warning."],
        }));

        string[] lines = File.ReadAllLines(_folder["summary.json"]);
        Assert.Equal(Golden("summary-v2.json"), lines);

        // Version 2 only adds: every line of version 1 but its number is still there, in order.
        int at = 0;
        Assert.All(Golden("summary.json")[2..], released => Assert.InRange(
            at = Array.FindIndex(lines, at, line => line.TrimEnd(',') == released.TrimEnd(',')) + 1, 1, lines.Length));

        static string[] Golden(string name) =>
            File.ReadAllLines(Repository.File($"tests/EdgeSpindle.Reports.Tests/Golden/{name}"));
    }

    [Theory]
    [InlineData("", SignalFaults.None, false, "warm-up")]
    [InlineData("WWWWWWWWWWWW", SignalFaults.None, false, "no N2 or N3")]
    [InlineData("222222222222", SignalFaults.None, false, "though the signal was usable")]
    [InlineData("????????????", SignalFaults.Flat, false, "unusable (flat)")]
    [InlineData("222222222222", SignalFaults.None, true, "wavelet table")]
    public void A_night_without_spindles_gets_its_tables_and_the_reason(
        string stages, SignalFaults faults, bool stagesOnly, string reason)
    {
        NightResult night = Nights.Of(stages);
        night = night with
        {
            Epochs = [.. night.Epochs.Select(e => e with { Faults = faults, FaultyShare = faults == 0 ? 0 : 1 })],
        };

        Results.Write(_folder.Root, night, new NightContext { StagesOnly = stagesOnly });

        Assert.StartsWith("start_s,end_s,", Assert.Single(File.ReadAllLines(_folder["spindles.csv"])));
        Assert.Equal(["time_s"], File.ReadAllLines(_folder["alerts.csv"]));
        Assert.Contains(reason, (string)Results.Summary(_folder.Root)["spindles"]!["empty_reason"]!);
        Assert.Contains(reason, File.ReadAllText(_folder["report.html"]));
    }

    [Fact]
    public void What_the_scoring_does_not_cover_is_unscored_and_left_out_of_the_agreement()
    {
        Results.Write(_folder.Root, Nights.Of("W12233"), new() { ExpertStages = Nights.Stages("?W22") });

        Assert.Equal(["?", "W", "N2", "N2", "?", "?"], Results.Column(_folder["hypnogram.csv"], "expert_stage"));
        JsonNode expert = Results.Summary(_folder.Root)["expert"]!;
        Assert.Equal((3, 66.667), ((int)expert["scored_epochs"]!, (double)expert["agreement_percent"]!));
        Assert.Equal(1, (int)expert["confusion"]!["W"]!["N1"]!);
    }

    [Fact]
    public void A_report_of_an_earlier_night_does_not_outlive_its_tables()
    {
        Results.Write(_folder.Root, Night);

        Results.Write(_folder.Root, Nights.Of("WW"), new NightContext { Report = false });

        Assert.Equal(
            ["alerts.csv", "annotations.edf", "hypnogram.csv", "spindles.csv", "summary.json"],
            Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("hypnogram.csv")]
    [InlineData("annotations.edf")]
    public void The_stages_read_back_as_a_scoring(string file)
    {
        Results.Write(_folder.Root, Night, new NightContext { ExpertStages = Nights.Stages("RRR") });

        Assert.Equal(Night.Epochs.Select(epoch => epoch.Stage), Scoring.Read(_folder[file]).Stages);
    }

    [FactWith(Needs.Python)]
    public void MNE_reads_the_annotations()
    {
        Results.Write(_folder.Root, Night);

        ProcessResult mne = ChildProcess.Run(
            Prerequisites.Python,
            "-c",
            """
            import mne, sys
            for a in mne.read_annotations(sys.argv[1]):
                print(a["description"], a["onset"], a["duration"])
            """,
            _folder["annotations.edf"]);

        string[] lines = mne.Output.TrimEnd().Split('\n');
        Assert.Equal(5 + 3 + 3 + 1, lines.Length);
        Assert.All(
            ["Sleep stage N2 300.0 120.0", "Spindle 431.25 1.0", "Alert 302.012 0.0", "Gap 100.0 2.5"],
            expected => Assert.Contains(expected, lines));
    }
}
