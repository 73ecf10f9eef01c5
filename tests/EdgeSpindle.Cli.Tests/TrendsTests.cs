using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli.Tests;

public sealed class TrendsTests : IDisposable
{
    private static readonly string Log = Repository.File("tests/EdgeSpindle.Device.Tests/Golden/night-v1.esl");
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_released_log_and_the_folder_analyzed_from_it_give_the_same_row_and_a_bad_night_stops_no_other()
    {
        Assert.Contains("no signal", Tool.Fails("analyze", Log, "--alerts", "80%", "--out", _folder["nights/a"]));
        Tool.Succeeds("analyze", Log, "--out", _folder["nights/a"]);
        Directory.CreateDirectory(_folder["nights/b"]);
        _folder.Write("nights/b/summary.json", "{");

        string error = Tool.Fails("trends", _folder["nights"], Log, "--out", _folder["out"]);

        Assert.Contains("summary.json is damaged", error);
        DelimitedTable table = DelimitedTable.Read(_folder["out/nights.csv"], "night", "start_time");
        Assert.Equal(["a", "night-v1.esl"], table.Rows.Select(row => row["night"]).Order());
        Assert.True(table.Rows[0].Number("TIB_min") > 0);
        Assert.Single(table.Rows, row => row["kind"] == "repeat");
        Assert.All(
            table.Columns.Except(["night", "kind", "reason"]),
            column => Assert.Equal(table.Rows[0][column], table.Rows[1][column]));
        Assert.True(File.Exists(_folder["out/trends.html"]));
    }
}
