using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Live;

/// <summary>
/// One JSON object per event, flushed at once so that another program can act on an alert. Members are named as
/// the columns of the CSV files. Samples are left out. A thread of its own writes, so a slow reader holds nothing up.
/// </summary>
internal sealed class JsonLinesView : ILiveView
{
    // Spindles, epochs and gaps are known only a second or two after their end.
    private const double PromptS = 0.25, AfterwardsS = 5;

    private readonly BlockingCollection<(JsonObject Line, double UnixS, double LateS)> _lines = [];
    private readonly HashSet<string> _warnings = [];
    private readonly LiveClock _clock;
    private readonly Action<string> _warn;
    private readonly Task _writing;
    private SignalFaults? _faults;
    private double _nextBatteryS;
    private int _lateTriggers;

    /// <param name="output">Gets the lines.</param>
    /// <param name="clock">Dates the events.</param>
    /// <param name="warn">Gets warnings, from any thread.</param>
    /// <param name="stop">Called when the output fails; null if the night goes on then.</param>
    public JsonLinesView(TextWriter output, LiveClock clock, Action<string> warn, Action? stop)
    {
        (_clock, _warn) = (clock, warn);
        _writing = Task.Factory.StartNew(() => WriteAll(output, stop), TaskCreationOptions.LongRunning);
    }

    public void OnSamples(double startS, ReadOnlySpan<double> microvolts)
    {
    }

    public void OnAlert(double timeS) => Add(timeS, PromptS, new() { ["type"] = "alert", ["time_s"] = Time(timeS) });

    public void OnStimulus(Stimulus stimulus) => Add(stimulus.TimeS, PromptS, new()
    {
        ["type"] = "stimulus",
        ["time_s"] = Time(stimulus.TimeS),
        ["trigger"] = Stimulation.TriggerNames[(int)stimulus.Trigger],
        ["condition"] = stimulus.Condition,
    });

    public void OnMarker(Marker marker) =>
        Add(marker.TimeS, new() { ["type"] = "marker", ["time_s"] = Time(marker.TimeS), ["text"] = marker.Text });

    public void OnSpindle(Spindle spindle) => Add(spindle.EndS, new()
    {
        ["type"] = "spindle",
        ["start_s"] = Time(spindle.StartS),
        ["end_s"] = Time(spindle.EndS),
        ["frequency_hz"] = spindle.FrequencyHz,
        ["amplitude_uv"] = spindle.AmplitudeUv,
        ["broadband_uv"] = spindle.BroadbandUv,
    });

    public void OnEpoch(StagedEpoch epoch) => Add(epoch.StartS + Sampling.EpochSeconds, new()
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
            Add(timeS, new() { ["type"] = "contact", ["time_s"] = Time(timeS), ["faults"] = Names(faults) });
        }
    }

    public void OnGap(Gap gap) =>
        Add(gap.EndS, new() { ["type"] = "gap", ["start_s"] = Time(gap.StartS), ["end_s"] = Time(gap.EndS) });

    public void OnBattery(BatteryReading reading)
    {
        if (reading.TimeS >= _nextBatteryS)
        {
            _nextBatteryS = reading.TimeS + 60;
            Add(
                reading.TimeS,
                new() { ["type"] = "battery", ["time_s"] = Time(reading.TimeS), ["volts"] = reading.Volts });
        }
    }

    public void OnWarning(string text)
    {
        _warnings.Add(text);
        _warn(text);
    }

    public bool HasPrinted(string warning) => _warnings.Contains(warning);

    public void Dispose()
    {
        _lines.CompleteAdding();
        _writing.Wait();
        _lines.Dispose();
        if (_lateTriggers > 0)
        {
            _warn(Invariant($"{_lateTriggers} alerts or stimuli were printed over {PromptS} s late, and flagged so."));
        }
    }

    private static double Time(double seconds) => Math.Round(seconds, 3);

    private static JsonArray Names(SignalFaults faults) => [.. SignalQuality.Names(faults).Select(n => (JsonNode)n)];

    private void Add(double timeS, JsonObject line) => Add(timeS, AfterwardsS, line);

    private void Add(double timeS, double lateS, JsonObject line) => _lines.Add((line, _clock.UnixS(timeS), lateS));

    private void WriteAll(TextWriter output, Action? stop)
    {
        try
        {
            foreach ((JsonObject line, double unixS, double lateS) in _lines.GetConsumingEnumerable())
            {
                double ageS = Math.Max(0, _clock.NowS - unixS);
                (line["age_s"], line["late"], line["unix_s"]) = (Time(ageS), ageS > lateS, Time(unixS));
                _lateTriggers += lateS == PromptS && ageS > lateS ? 1 : 0;
                output.Write(line.ToJsonString() + "\n");
                output.Flush();
            }
        }
        catch (IOException failure)
        {
            _warn($"Live events are no longer printed: what took them has ended or is full ({failure.Message}). "
                + (stop is null ? "The recording goes on." : "There is no --out to record to, so monitor stops."));
            stop?.Invoke();
        }
    }
}
