using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Cli.Tests;

public sealed class DeviceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [FactWith(Needs.Linux)]
    public void A_boards_state_outlasts_the_simulator_which_removes_its_link()
    {
        byte[] image = ShippedModels.Image;
        image[^6] ^= 1;
        int checksum = Crc32.Append(0, image, 0, image.Length - 4);
        File.WriteAllBytes(_folder["other.esm"], [.. image[..^4], .. BitConverter.GetBytes(checksum)]);
        using (var first = new SimulatedDevice(_folder["port"], "--state", _folder["state"]))
        {
            first.Succeeds("flash", _folder["other.esm"]);
            first.Succeeds("device", "configure", "--alert-stages", "n3, n2", "--alerts", "0.5 s");

            Assert.Equal(0, SimulatedDevice.Signal(first.Process, "TERM").ExitCode);
            Assert.Null(new FileInfo(first.Port).LinkTarget);
        }

        using var second = new SimulatedDevice(_folder["port"], "--state", _folder["state"]);

        Assert.Matches(
            $"(?s)\nModel +{ModelImage.Id(checksum)}.*--alert-stages +N2,N3\n.*--alerts +500ms\n",
            second.Succeeds("device", "info").Output);
        Assert.Contains(
            $"uses model {ModelImage.Id(ShippedModels.Model.Checksum)}", second.Succeeds("device", "rollback").Output);
    }

    [FactWith(Needs.Linux)]
    public void A_night_logged_alone_is_downloaded_and_erased_only_when_asked()
    {
        new SyntheticNight(TimeSpan.FromMinutes(3)).Save(_folder["synthetic.bdf"]);
        using var device = new SimulatedDevice(_folder["port"], "--alone", "--play", _folder["synthetic.bdf"]);

        device.Succeeds("download", "--out", _folder["out"]);
        Assert.Contains("erased", device.Succeeds("download", "--out", _folder["out"], "--erase").Output);

        Assert.Contains("no night", device.Succeeds("download", "--out", _folder["out"]).Output);
        Assert.Equal(1 + 6, File.ReadAllLines(
            Path.Combine(Assert.Single(Directory.GetDirectories(_folder["out"])), "hypnogram.csv")).Length);
        Assert.StartsWith("night-0001,", File.ReadAllLines(_folder["out/nights.csv"])[1]);
    }

    [FactWith(Needs.Linux)]
    public void A_night_with_pauses_is_downloaded_with_its_gaps_its_EEG_and_its_slow_waves()
    {
        new SyntheticNight([.. Enumerable.Repeat(SleepStage.N3, 6)]).Save(_folder["synthetic.bdf"]);
        using var device = new SimulatedDevice(
            _folder["port"], "--alone", "--play", _folder["synthetic.bdf"],
            "--pause-ms", "200", "--pause-every-s", "50");

        device.Succeeds("download", "--out", _folder["out"]);

        Assert.Matches("restarted 0 times(?s).*Lost samples +150 ", device.Succeeds("device", "info").Output);
        var eeg = Recordings.Recording.Open(_folder["out/night-0001/eeg.edf"]);
        Assert.Equal([50, 100, 150], eeg.Gaps.Select(gap => Math.Round(gap.StartSeconds)));
        Assert.InRange(File.ReadAllLines(_folder["out/night-0001/slow_waves.csv"]).Length, 10, 400);
    }

    [Theory]
    [InlineData("go together", "--pause-ms", "5")]
    [InlineData("must be longer", "--pause-ms", "2000", "--pause-every-s", "2")]
    [InlineData("--pause-ms", "--pause-ms", "soon", "--pause-every-s", "2")]
    public void Pauses_that_make_no_sense_are_wrong_usage(string complaint, params string[] options)
    {
        ProcessResult result = Tool.Run(["device", "simulate", "--link", _folder["port"], .. options]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(complaint, result.Error);
    }

    [FactWith(Needs.Linux)]
    public void A_failed_check_says_what_to_do_and_exits_with_1()
    {
        using var device = new SimulatedDevice(_folder["port"], "--fast", "--blank");
        device.Succeeds("device", "configure", "--channels", "2");

        ProcessResult result = Tool.Run("device", "check", "--port", device.Port);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("Electrode 1 +good.*\nElectrode 2 +bad +flat. Check", result.Output);
    }

    [FactWith(Needs.Linux)]
    public void The_simulator_does_not_replace_a_file_with_its_link()
    {
        Assert.Contains("exists already", Tool.Fails("device", "simulate", "--link", _folder.Write("notes", "mine")));
        Assert.Equal("mine", File.ReadAllText(_folder["notes"]));
    }

    [Fact]
    public void A_missing_port_is_named() =>
        Assert.Contains("no port", Tool.Fails("device", "info", "--port", _folder["absent"]));

    [Fact]
    public void A_damaged_image_is_refused_before_any_port_is_opened()
    {
        File.WriteAllBytes(_folder["cut.esm"], ShippedModels.Image[..500]);

        Assert.Contains("truncated", Tool.Fails("flash", _folder["cut.esm"], "--port", _folder["absent"]));
    }

    [Fact]
    public void An_impossible_setting_is_wrong_usage()
    {
        ProcessResult result = Tool.Run("device", "configure", "--port", _folder["absent"], "--gain", "3");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("1, 2, 4, 6, 8, 12 or 24", result.Error);
    }

    public void Dispose() => _folder.Dispose();
}
