using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Device.Tests;

public class NightLogFileTests
{
    // Packed by the layout of docs/reference/protocol.md with zlib's CRC, not by this code.
    private static readonly string Golden = Repository.File("tests/EdgeSpindle.Device.Tests/Golden/night-v1.esl");

    [Fact]
    public void The_golden_log_gives_its_night()
    {
        (NightResult night, IReadOnlyList<string> warnings, _) = NightLogFile.Read(Golden);

        Assert.True(NightLogFile.IsLog(Golden));
        Assert.Empty(warnings);
        Assert.Equal(
            ("1234abcd", 64.004, Rig.PowerUpTime.LocalDateTime), (night.ModelId, night.DurationS, night.StartTime));
        Assert.Equal([10.4], night.AlertTimesS);
        Assert.Equal([new Spindle(10, 10.9, 13.25, 41.2, 87.3)], night.Spindles);
        Assert.Equal([new Gap(40, 40.5)], night.Gaps);
        Assert.Equal(
            [
                new StagedEpoch(0, 0, SleepStage.N2, 0.81, SignalFaults.None, 0),
                new StagedEpoch(1, 30, SleepStage.Rem, 0.55, SignalFaults.Gap, 0.02),
            ],
            night.Epochs);
    }

    [Fact]
    public void The_golden_log_with_health_gives_its_date_battery_and_troubles()
    {
        BoardNight night = NightLogFile.Read(Path.ChangeExtension(Golden, null) + "-health.esl");

        Assert.Equal((92, Rig.PowerUpTime.LocalDateTime), (night.Result.DurationS, night.Result.StartTime));
        Assert.Equal([new BatteryReading(30, 3.7), new BatteryReading(90, 3.44)], night.Battery);
        Assert.Matches("spent, at 3.44 V.*behind for 10 s.*overloaded", string.Concat(night.Warnings));
    }

    [Fact]
    public void A_damaged_frame_is_reported_and_costs_only_its_own_events()
    {
        byte[] log = File.ReadAllBytes(Golden);
        log[50] ^= 1;

        BoardNight night = NightLogFile.Read(log, "log");

        Assert.Equal(1, Assert.Single(night.Result.Epochs).Index);
        Assert.Contains("damaged", Assert.Single(night.Warnings));
    }

    [Fact]
    public void A_newer_format_is_refused() => Assert.Contains("version 2", Assert.Throws<InvalidDataException>(
        () => NightLogFile.Read(Frames.Of((int)FrameType.LogHeader, 0, new byte[16], 2), "log")).Message);

    [Fact]
    public void Any_records_under_right_checksums_give_a_night_or_a_refusal()
    {
        var random = new Random(1);
        int nights = 0;
        for (int trial = 0; trial < 5000; trial++)
        {
            byte[] records =
                [.. Enumerable.Range(0, random.Next(1, 12)).SelectMany(_ => Record((EventKind)random.Next(1, 8)))];
            try
            {
                NightResult night = NightLogFile.Read(
                    Frames.Of((int)FrameType.LogEvents, 0, records, Frame.LogVersion), "log").Result;
                Assert.All(
                    night.Epochs, epoch => Assert.True(Enum.IsDefined(epoch.Stage) && epoch.StartS < night.DurationS));
                Assert.True(night.DurationS >= 0);
                nights++;
            }
            catch (InvalidDataException)
            {
            }
        }

        Assert.InRange(nights, 1000, 4999);

        byte[] Record(EventKind kind) =>
            [(byte)kind, .. random.GetItems<byte>([0, 0, 0, 0, 1, 2, 0x7F, 0xFF], EventRecord.SizeOf(kind) - 1)];
    }
}
