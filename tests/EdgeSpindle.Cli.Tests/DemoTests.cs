namespace EdgeSpindle.Cli.Tests;

public class DemoTests
{
    [Fact]
    public void The_demo_is_called_synthetic_and_finds_what_analysis_finds_in_its_raw_file()
    {
        using var folder = new TempFolder();

        ProcessResult demo = Tool.Succeeds("demo", "--out", folder["demo"]);
        Tool.Succeeds("analyze", folder["demo/synthetic.bdf"], "--no-report", "--out", folder["file"]);

        Assert.Contains("synthetic", demo.Output);
        Assert.Contains("synthetic", File.ReadAllText(folder["demo/report.html"]));
        Assert.InRange(File.ReadAllLines(folder["demo/spindles.csv"]).Length, 100, 5000);
        Assert.All(
            ["spindles.csv", "alerts.csv", "hypnogram.csv"],
            table =>
                Assert.Equal(File.ReadAllText(folder[$"file/{table}"]), File.ReadAllText(folder[$"demo/{table}"])));
    }
}
