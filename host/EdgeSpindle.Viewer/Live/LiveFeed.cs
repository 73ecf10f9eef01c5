using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using static EdgeSpindle.Viewer.Server.PageJson;

namespace EdgeSpindle.Viewer.Live;

/// <summary>The present state of a live night, which any number of tabs may ask for at any time.</summary>
public sealed class LiveFeed
{
    private const int TraceS = 10, TraceSamples = TraceS * Sampling.RateHz;
    private const int Kept = TraceSamples + DisplayBands.Margin;

    private readonly Lock _gate = new();
    private readonly double[] _ring = [.. Enumerable.Repeat(double.NaN, Kept)];
    private readonly List<double> _alerts = [];
    private readonly List<Spindle> _spindles = [];
    private readonly List<StagedEpoch> _epochs = [];
    private readonly List<(double TimeS, string Text)> _pins = [];
    private readonly List<string> _warnings = [];
    private LiveNight? _night;
    private LiveSetup? _setup;
    private int _markers;
    private bool _sensesContact;
    private long _next, _heardMs = Environment.TickCount64;
    private SignalFaults? _faults;
    private int _leadOff;
    private double? _batteryVolts;

    /// <summary>Listens to a night from now on.</summary>
    /// <param name="night">Its events may come on any thread.</param>
    /// <param name="setup">Its source's.</param>
    /// <param name="sensesContact">Whether the board would notice an electrode that is off.</param>
    public void Follow(LiveNight night, LiveSetup setup, bool sensesContact)
    {
        Note(() => (_night, _setup, _next, _sensesContact) = (night, setup, setup.FirstSample, sensesContact));
        night.SamplesAdded += AddSamples;
        night.AlertAdded += timeS => Note(() => _alerts.Add(timeS));
        night.SpindleAdded += spindle => Note(() => _spindles.Add(spindle));
        night.EpochAdded += epoch => Note(() => _epochs.Add(epoch));
        night.ContactKnown += (_, faults) => Note(() => _faults = faults);
        night.LeadOffKnown += channels => Note(() => _leadOff = channels);
        night.BatteryRead += reading => Note(() => _batteryVolts = reading.Volts);
        night.StimulusAdded += stimulus => Note(() => _pins.Add((stimulus.TimeS, stimulus.Condition)));
        night.MarkerAdded += marker => Note(() =>
        {
            _pins.Add((marker.TimeS, marker.Text));
            _markers++;
        });
        night.Warned += warning =>
        {
            lock (_gate)
            {
                _warnings.Add(warning);
            }
        };
    }

    internal void Mark(string text)
    {
        lock (_gate)
        {
            (_night ?? throw new InvalidDataException("The board has not answered yet.")).Mark(text);
        }
    }

    internal object? Describe()
    {
        lock (_gate)
        {
            if (_setup is not { } setup)
            {
                return null;
            }

            int oldest = (int)(_next % Kept);
            IEnumerable<double> future = Enumerable.Repeat(double.NaN, DisplayBands.Margin);
            var bands = DisplayBands.Of([.. _ring.AsSpan(oldest), .. _ring.AsSpan(0, oldest), .. future]);
            double nowS = (double)_next / Sampling.RateHz, fromS = nowS - TraceS;
            Hypnogram stages = Hypnogram.Of(_epochs);

            // A headband on the pillow can pass for good contact. Only whole epochs show that it is not EEG.
            SignalFaults faults = (_faults ?? 0) | ((_epochs.LastOrDefault()?.Faults ?? 0) & SignalFaults.NotEeg);
            return Shape.Of(new
            {
                nowS,
                fromS,
                silentS = (Environment.TickCount64 - _heardMs) / 1000,
                clock = Shape.Of(
                    new { startS = setup.StartTime.TimeOfDay.TotalSeconds - (setup.FirstSample / Sampling.RateHz) }),
                modelId = ModelImage.Id(setup.ModelChecksum),
                eeg = Array.ConvertAll(bands.Eeg, Tenths),
                sigma = Array.ConvertAll(bands.Sigma, Tenths),
                stages = Enumerable.Range(0, stages.EndEpoch).Select(stages.OfEpoch),
                confidence = _epochs.LastOrDefault()?.Confidence,
                isWarmingUp = nowS < NightSummary.WarmUpS,
                alertCount = _alerts.Count,
                spindleCount = _spindles.Count,
                alerts = _alerts.FindAll(timeS => timeS >= fromS),
                spindles = _spindles.FindAll(spindle => spindle.EndS >= fromS),
                pins = _pins.Where(pin => pin.TimeS >= fromS).Select(pin => Shape.Of(new { pin.TimeS, pin.Text })),
                markerCount = _markers,
                warnings = _warnings.ToArray(),
                electrodes = Electrodes(setup),
                faults = FaultKind.All.Where(kind => faults.HasFlag(kind.Fault))
                    .Select(kind => $"{kind.Title}. {kind.Advice}").ToArray(),
                batteryVolts = _batteryVolts,
            });
        }
    }

    private static float Tenths(float microvolts) => MathF.Round(microvolts, 1);

    private object[] Electrodes(LiveSetup setup) =>
    [
        .. Enumerable.Range(0, setup.Channels).Select(channel => Shape.Of(new
        {
            name = $"Channel {channel + 1}",
            contact = _faults is null || !_sensesContact ? "unknown" : ((_leadOff >> channel) & 1) == 0 ? "on" : "off",
        })),
    ];

    private void AddSamples(double startS, ReadOnlySpan<double> microvolts)
    {
        lock (_gate)
        {
            long first = (long)Math.Round(startS * Sampling.RateHz);
            for (_next = Math.Max(_next, first - Kept); _next < first + microvolts.Length; _next++)
            {
                _ring[_next % Kept] = _next < first ? double.NaN : microvolts[(int)(_next - first)];
            }

            _heardMs = Environment.TickCount64;
        }
    }

    private void Note(Action change)
    {
        lock (_gate)
        {
            change();
            _heardMs = Environment.TickCount64;
        }
    }
}
