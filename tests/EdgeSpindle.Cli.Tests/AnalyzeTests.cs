using System.Net;
using System.Text.RegularExpressions;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Cli.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Out => _folder["out"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void One_recording_gives_every_file_and_a_short_summary()
    {
        ProcessResult result = Tool.Succeeds("analyze", Night("night.bdf", minutes: 20), "--out", Out);

        Assert.Equal(
            "alerts.csv annotations.edf hypnogram.csv report.html slow_waves.csv spindles.csv summary.json",
            string.Join(' ', Directory.GetFileSystemEntries(Out).Select(Path.GetFileName).Order()));
        Assert.Contains($"Spindles   {File.ReadLines(_folder["out/spindles.csv"]).Count() - 1},", result.Output);
        Assert.Contains("EEG synthetic", result.Error);
    }

    [Fact]
    public void Without_a_report_no_library_for_spectra_terminals_or_buses_is_loaded()
    {
        string[] spared = ["FftFlat", "Spectre.", "Iot.", "xunit", "Microsoft."];
        Directory.CreateDirectory(_folder["tool"]);
        foreach (FileInfo file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles()
            .Where(file => !spared.Any(name => file.Name.StartsWith(name, StringComparison.Ordinal))))
        {
            file.CopyTo(_folder[$"tool/{file.Name}"]);
        }

        string[] command = [_folder["tool/edgespindle.dll"], "analyze", Night("night.bdf"), "--out", Out];

        Assert.Equal(0, ChildProcess.Run("dotnet", [.. command, "--no-report"]).ExitCode);
        Assert.Contains("FftFlat", ChildProcess.Run("dotnet", [.. command, "--batch"]).Error);
    }

    [FactWith(Needs.Data)]
    public void The_terminal_gives_the_refined_sleep_that_heads_the_report()
    {
        string printed = Tool.Succeeds("analyze", Repository.Data("ucddb/ucddb018.edf"), "--out", Out).Output;

        string refined = Regex.Match(printed, @"Sleep +(\d h \d\d min) of .*, refined; .* live").Groups[1].Value;
        string page = WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(Out, "report.html")));
        Assert.Contains($"About {refined} of sleep", page.Replace('\u00a0', ' '));
        Assert.Contains("refined with the whole night", page);
        Assert.Contains("<th>Refined</th><th>Live</th>", page);
    }

    [Fact]
    public void Replacing_the_results_of_another_recording_is_announced()
    {
        Tool.Succeeds("analyze", Night("a.bdf"), "--out", Out, "--no-report");

        ProcessResult second = Tool.Succeeds("analyze", Night("b.bdf"), "--out", Out, "--no-report");

        Assert.Contains("warning: replaced the results of a.bdf", second.Error);
    }

    [Theory]
    [InlineData("--channel", "Pz", "EEG synthetic")]
    [InlineData("--model", "none.esm", "none.esm")]
    [InlineData("--hypnogram", "none.xml", "none.xml")]
    public void A_wrong_option_gives_one_message_and_no_folder(string option, string value, string named)
    {
        Assert.Contains(named, Tool.Fails("analyze", Night("night.bdf"), "--out", Out, option, value));
        Assert.False(Directory.Exists(Out));
    }

    [Theory]
    [InlineData("--hypnogram one.txt", "{name}")]
    [InlineData("--no-reprot", "--no-reprot")]
    public void One_scoring_for_several_nights_or_a_mistyped_option_is_wrong_usage(string options, string named)
    {
        ProcessResult result = Tool.Run(["analyze", "a.edf", "b.edf", "--out", Out, .. options.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(named, result.Error);
    }

    [Fact]
    public void A_bad_file_fails_the_batch_only_at_its_end()
    {
        _folder.Write("bad.edf", "");
        Night("good.bdf");

        string error = Tool.Fails("analyze", _folder["*.?df"], "--out", Out);

        Assert.Contains("bad.edf", error);
        Assert.True(File.Exists(_folder["out/good/report.html"]));
    }

    [Fact]
    public void Processes_that_share_a_folder_analyze_each_night_once()
    {
        string[] nights = [.. Enumerable.Range(1, 6).Select(n => Night($"n{n}.bdf", minutes: 5))];
        using ChildProcess first = Tool.Start(["analyze", .. nights[..5], "--out", Out, "--no-report"]);
        using ChildProcess second = Tool.Start(["analyze", .. nights[..5], "--out", Out, "--no-report"]);
        using ChildProcess single = Tool.Start("analyze", nights[5], "--batch", "--out", Out, "--no-report");

        ProcessResult[] results = [first.Wait(), second.Wait(), single.Wait()];

        Assert.All(results, result => Assert.Equal(0, result.ExitCode));
        Assert.Equal(6, results.Sum(result => result.Output.Split('\n').Count(line => line.Contains("of sleep"))));
        Assert.Equal(Enumerable.Repeat("done", 6), Statuses());
    }

    [Fact]
    public void A_batch_that_was_killed_is_finished_by_the_next_run()
    {
        string[] arguments = ["analyze", Night("a.bdf", minutes: 30), Night("b.bdf", minutes: 30), "--out", Out];
        using (Tool.Start(arguments))
        {
            // The subfolder appears once the night's lock is held.
            Assert.True(SpinWait.SpinUntil(() => Directory.Exists(_folder["out/a"]), TimeSpan.FromMinutes(2)));
        }

        Tool.Succeeds(arguments);

        Assert.Equal(["done", "done"], Statuses());
        Assert.Empty(Directory.GetFiles(_folder["out/a"], ".*"));
    }

    private IEnumerable<string> Statuses() =>
        DelimitedTable.Read(_folder["out/nights.csv"], ["status"]).Rows.Select(row => row["status"]);

    private string Night(string name, int minutes = 1) =>
        new SyntheticNight(TimeSpan.FromMinutes(minutes)).Save(_folder[name]).Recording.Path;
}
