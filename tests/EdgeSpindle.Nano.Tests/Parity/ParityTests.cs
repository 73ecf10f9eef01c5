using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Nano.Tests.Parity;

/// <summary>The host's detector and the device build, on .NET and on nanoCLR, all report the same.</summary>
public sealed class ParityTests
{
    private const string Synthetic = "parity-synthetic.txt";
    private const string Dreams = "parity-dreams-excerpt2.txt";
    private const int LostSample = int.MinValue;

    [Fact]
    public void The_expected_output_for_synthetic_signal_is_the_hosts() => AssertExpectedIsTheHosts(Synthetic, null);

    [FactWith(Needs.Data)]
    public void The_expected_output_for_real_EEG_is_the_hosts() => AssertExpectedIsTheHosts(Dreams, RealEeg.Excerpt(2));

    /// <summary>Raw streaming keeps every sample off the short way that routine samples take.</summary>
    [Fact]
    public void Raw_streaming_changes_nothing_in_the_log_of_a_channel_or_a_derivation()
    {
        using var rig = new DesktopRig(null);

        string[] storedDigests = [.. rig.Run()[^4..].Select(end => end.Split(' ')[5])];

        Assert.Equal((storedDigests[0], storedDigests[2]), (storedDigests[1], storedDigests[3]));
    }

    [NanoClrFact]
    public void NanoClr_prints_the_expected_output_for_synthetic_signal() =>
        Assert.Equal(File.ReadAllLines(Golden(Synthetic)), NanoClr.RunParity(null));

    [NanoClrFact(Needs.Data)]
    public void NanoClr_prints_the_expected_output_for_real_EEG() =>
        Assert.Equal(File.ReadAllLines(Golden(Dreams)), NanoClr.RunParity(RealEeg.Excerpt(2)));

    private static string Golden(string name) => Repository.File($"tests/EdgeSpindle.Nano.Tests/Golden/{name}");

    private static void AssertExpectedIsTheHosts(string name, int[]? codes)
    {
        using var rig = new DesktopRig(codes);
        dynamic signal = rig.CreateSignal();
        List<string> host = Detect(
            codes ?? [.. Enumerable.Range(0, (int)signal.Length).Select(_ => (int)signal.Next())],
            stimulates: codes is not null);

        string[] printed = rig.Run();

        // A board reports a stimulus when it is given, which may be after the next event.
        Assert.Equal(
            host.OrderBy(IsStimulus),
            printed.Where(line => line.Split(' ')[0] is not ("gap" or "end")).OrderBy(IsStimulus));
        Assert.InRange(host.Count(IsStimulus), codes is null ? 0 : 50, codes is null ? 0 : 500);
        Assert.All(
            ["alert", "spindle", "epoch"],
            kind => Assert.True(host.Count(line => line.StartsWith(kind, StringComparison.Ordinal)) >= 10, kind));
        Generated.AssertCurrent(Golden(name), string.Join('\n', printed) + '\n');
    }

    private static bool IsStimulus(string line) => line.StartsWith("stimulus", StringComparison.Ordinal);

    private static List<string> Detect(int[] codes, bool stimulates)
    {
        var protocol = new BoardSettings
        {
            [Setting.Trigger] = (int)(stimulates ? StimulusTrigger.SlowWave : StimulusTrigger.Off),
            [Setting.PhaseDeg] = -45,
            [Setting.DelayMs] = 8,
            [Setting.ShamPercent] = 50,
            [Setting.StimulusStages] = DetectorSettings.EveryStage,
        };
        var lines = new LineListener();
        var detector = new Detector(ShippedModels.Model, new DetectorSettings { Stimulation = protocol }, lines);
        foreach (int code in codes)
        {
            if (code == LostSample)
            {
                detector.Bridge();
            }
            else
            {
                detector.Push(code);
            }
        }

        while (detector.FinishSlice())
        {
        }

        return lines;
    }

    private sealed class LineListener : List<string>, IDetectorListener, IStimulusListener
    {
        public void OnStimulus(long sample, StimulusTrigger trigger, bool isSham) =>
            Add($"stimulus {sample} {(isSham ? 1 : 0)}");

        public void OnAlert(long sample) => Add($"alert {sample}");

        public void OnSpindle(
            long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv) =>
            Add($"spindle {startSample} {lengthSamples} {frequencyCentiHz} {amplitudeDeciUv} {broadbandDeciUv}");

        public void OnEpoch(
            int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent,
            byte[]? measures) =>
            Add($"epoch {epoch} {(int)stage} {confidencePercent} {(int)faults} {faultyPercent}"
                + string.Concat((measures ?? []).Select(measure => $" {measure}")));
    }
}
