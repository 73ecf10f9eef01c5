using System.Text.Json.Nodes;

namespace EdgeSpindle.Cli.Tests;

/// <summary>What happens to <c>monitor</c> in a night at home.</summary>
public sealed class AllNightTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [FactWith(Needs.Linux)]
    public void A_second_night_in_the_same_folder_keeps_the_first()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast");
        device.Succeeds("monitor", "--seconds", "120", "--out", _folder["tonight"]);
        string first = File.ReadAllText(_folder["tonight/hypnogram.csv"]);

        ProcessResult second = device.Succeeds("monitor", "--seconds", "60", "--out", _folder["tonight"]);

        string earlier = Assert.Single(Directory.GetDirectories(_folder["tonight"]));
        Assert.Contains(earlier, second.Error);
        Assert.Equal(first, File.ReadAllText(Path.Combine(earlier, "hypnogram.csv")));
        Assert.Equal(1 + 2, File.ReadAllLines(_folder["tonight/hypnogram.csv"]).Length);
    }

    [FactWith(Needs.Linux)]
    public void A_reader_that_dies_is_warned_of_and_ends_only_a_night_without_a_folder()
    {
        const string Monitor = "edgespindle monitor --port \"$1\"";
        using var device = new SimulatedDevice(_folder["port"], "--fast");

        ProcessResult kept = Tool.Shell($"{Monitor} --seconds 300 --out \"$2\" | true", device.Port, _folder["out"]);
        ProcessResult ended = Tool.Shell($"{Monitor} | true", device.Port);

        Assert.Contains("The recording goes on", kept.Error);
        Assert.Equal(1 + 10, File.ReadAllLines(_folder["out/hypnogram.csv"]).Length);
        Assert.Contains("so monitor stops", ended.Error);
    }

    [FactWith(Needs.Linux)]
    public void A_raw_file_that_cannot_be_written_does_not_end_the_night()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast");

        // A limit on the size of files stands in for a full disk. The runtime's double mapping would pass it.
        ProcessResult result = Tool.Shell(
            "trap '' XFSZ; ulimit -f 200; DOTNET_EnableWriteXorExecute=0 edgespindle monitor --port \"$1\" "
                + "--seconds 600 --out \"$2\"",
            device.Port,
            _folder["out"]);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("raw.bdf cannot be written", result.Error);
        Assert.Equal(1 + 20, File.ReadAllLines(_folder["out/hypnogram.csv"]).Length);
    }

    [FactWith(Needs.Linux)]
    public void With_reconnect_a_lost_board_is_waited_for_and_a_second_tool_is_kept_out()
    {
        using var first = new SimulatedDevice(_folder["port"]);
        using ChildProcess monitor =
            Tool.Start("monitor", "--port", first.Port, "--reconnect", "--seconds", "180", "--out", _folder["out"]);
        SimulatedDevice.Await(() => new FileInfo(_folder["out/raw.bdf"]) is { Exists: true, Length: > 1500 });

        Assert.Contains("in use by another program", Tool.Fails("device", "info", "--port", first.Port));
        SimulatedDevice.Signal(first.Process, "TERM");
        using var second = new SimulatedDevice(_folder["port"], "--fast");
        ProcessResult result = monitor.Wait();

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("was back after a gap", result.Error);
        string summary = File.ReadAllText(_folder["out/summary.json"]);
        Assert.Contains("was back after a gap", summary);
        Assert.NotEmpty(JsonNode.Parse(summary)!["gaps"]!.AsArray());
        Assert.InRange(File.ReadAllLines(_folder["out/hypnogram.csv"]).Length, 1 + 5, 1 + 10);
    }

    public void Dispose() => _folder.Dispose();
}
