using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Cli.Live;

/// <summary>
/// One JSON object per event, flushed at once so that another program can act on an alert. Members are named as
/// the columns of the CSV files. Samples are left out.
/// </summary>
internal sealed class JsonLinesView(TextWriter output) : ILiveView
{
    private SignalFaults? _faults;
    private double _nextBatteryS;

    public void OnSamples(double startS, ReadOnlySpan<double> microvolts)
    {
    }

    public void OnAlert(double timeS) => Write(new() { ["type"] = "alert", ["time_s"] = Time(timeS) });

    public void OnSpindle(Spindle spindle) => Write(new()
    {
        ["type"] = "spindle",
        ["start_s"] = Time(spindle.StartS),
        ["end_s"] = Time(spindle.EndS),
        ["frequency_hz"] = spindle.FrequencyHz,
        ["amplitude_uv"] = spindle.AmplitudeUv,
        ["broadband_uv"] = spindle.BroadbandUv,
    });

    public void OnEpoch(StagedEpoch epoch) => Write(new()
    {
        ["type"] = "epoch",
        ["epoch"] = epoch.Index,
        ["start_s"] = Time(epoch.StartS),
        ["stage"] = epoch.Stage.Name(),
        ["confidence"] = epoch.Confidence,
        ["faulty_share"] = epoch.FaultyShare,
        ["faults"] = Names(epoch.Faults),
        ["warm_up"] = epoch.StartS < NightSummary.WarmUpS,
    });

    public void OnContact(double timeS, SignalFaults faults)
    {
        if (faults != _faults)
        {
            _faults = faults;
            Write(new() { ["type"] = "contact", ["time_s"] = Time(timeS), ["faults"] = Names(faults) });
        }
    }

    public void OnGap(Gap gap) =>
        Write(new() { ["type"] = "gap", ["start_s"] = Time(gap.StartS), ["end_s"] = Time(gap.EndS) });

    public void OnBattery(BatteryReading reading)
    {
        if (reading.TimeS >= _nextBatteryS)
        {
            _nextBatteryS = reading.TimeS + 60;
            Write(new() { ["type"] = "battery", ["time_s"] = Time(reading.TimeS), ["volts"] = reading.Volts });
        }
    }

    public void Dispose() => output.Flush();

    private static double Time(double seconds) => Math.Round(seconds, 3);

    private static JsonArray Names(SignalFaults faults) => [.. SignalQuality.Names(faults).Select(n => (JsonNode)n)];

    private void Write(JsonObject line)
    {
        output.Write(line.ToJsonString() + "\n");
        output.Flush();
    }
}
