using System.CommandLine;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Cli.Commands;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Findings;
using EdgeSpindle.Reports.Page;

namespace EdgeSpindle.Cli.Tests;

/// <summary>A method that the product has never heard of joins analyze as one more entry of the catalog.</summary>
public sealed class AddOnTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public AddOnTests() => new SyntheticNight(TimeSpan.FromMinutes(2.5)).Save(_folder["night.bdf"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_made_up_method_brings_its_table_summary_member_annotations_and_section()
    {
        Analyze("--chimes", "--cap");

        Assert.Equal("time_s\n60.000\n120.000\n", File.ReadAllText(_folder["out/chimes.csv"]));
        Assert.Equal(2, (int)Summary()["chimes"]!["count"]!);
        IReadOnlyList<ScoredEvent> events = Scoring.Read(_folder["out/annotations.edf"]).Events;
        Assert.Equal([60, 120], events.Where(mark => mark.Label == "Chime").Select(mark => mark.StartSeconds));
        Assert.Contains("<h2>Chimes</h2><p>2 chimes &lt;3</p>", File.ReadAllText(_folder["out/report.html"]));
        Assert.NotNull(Summary()["cap"]);
    }

    [Fact]
    public void Without_its_flag_nothing_of_it_is_written_or_left_from_an_earlier_night()
    {
        Analyze("--chimes");

        Analyze();

        Assert.False(File.Exists(_folder["out/chimes.csv"]));
        Assert.False(Summary().ContainsKey("chimes"));
    }

    [Fact]
    public void A_batch_is_done_again_for_it_and_gets_its_column_after_all_others()
    {
        Analyze("--batch", "--no-report");
        string[] before = File.ReadAllLines(_folder["out/nights.csv"]);

        Analyze("--batch", "--no-report", "--chimes");

        Assert.Equal([$"{before[0]},chime_count", $"{before[1]},2"], File.ReadAllLines(_folder["out/nights.csv"]));
    }

    [Fact]
    public void Analysis_and_reports_name_no_method_but_in_released_types()
    {
        string[] sources =
        [
            .. new[] { "Analysis", "Reports" }
                .SelectMany(name => Directory.GetFiles(
                    Repository.File($"host/EdgeSpindle.{name}"), "*.cs", SearchOption.AllDirectories))
                .Where(path => !path.Split(Path.DirectorySeparatorChar).Intersect(["obj", "Released"]).Any()),
        ];

        Assert.NotEmpty(sources);
        Assert.All(
            sources,
            path => Assert.DoesNotMatch(@"\b(CAP|SSA)\b|\b(Cap|Ssa|cap_|ssa_)|[Pp]ressure", File.ReadAllText(path)));
    }

    private JsonObject Summary() => JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))!.AsObject();

    private void Analyze(params string[] options) => Assert.Equal(0, CommandRunner.Run(
        new RootCommand { AnalyzeCommand.Create([.. MethodCatalog.Findings, new ChimeMethod()]) },
        ["analyze", _folder["night.bdf"], "--out", _folder["out"], .. options]));

    private sealed record Chimes(double[] TimesS);

    /// <summary>Finds a chime at every full minute.</summary>
    private sealed class ChimeMethod : IAddOn, IHostModel
    {
        public string Flag => "--chimes";

        public string Help => "Also find chimes.";

        public IHostModel Finder => this;

        public string Id => "chimes";

        public IReadOnlyList<string> Tables => ["chimes.csv"];

        public IReadOnlyList<NightsColumn> Columns => [new("chime_count")];

        public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null) =>
            night.With(new Chimes([.. Enumerable.Range(1, (int)input.DurationS / 60).Select(minute => 60.0 * minute)]));

        public void Add(NightSummary summary, ResultParts results)
        {
            if (summary.Night.Find<Chimes>() is { TimesS: var times })
            {
                results.Tables["chimes.csv"] = new CsvTable<double>(times).Time("time_s", time => time);
                results.Summary["chimes"] = new JsonObject { ["count"] = times.Length };
                results.Annotations.AddRange(times.Select(time => new ScoredEvent(time, time, "Chime")));
                results.Sections.Add(() => Parts.Section("chimes", "Chimes", $"<p>{times.Length} {"chimes <3"}</p>"));
                results.Figures["chime_count"] = times.Length;
            }
        }
    }
}
