using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>A night as a board reported it.</summary>
/// <param name="Result">In true seconds from the night's first sample.</param>
/// <param name="Warnings">What the user should know about it.</param>
/// <param name="RateHz">The converter's true rate, as far as it differs measurably from 250 Hz.</param>
public sealed record BoardNight(NightResult Result, IReadOnlyList<string> Warnings, double RateHz)
{
    /// <summary>The battery through the night, at most once a minute; empty if the board does not measure it.</summary>
    public IReadOnlyList<BatteryReading> Battery { get; init; } = [];
}

/// <summary>Gathers a board's reports into a night. Its events give times at the nominal 250 Hz.</summary>
public class NightBuilder : INightListener, IBatteryListener, IExperimentListener
{
    private readonly NightCollector _collector = new();
    private readonly NightClock _clock = new();
    private readonly List<string> _warnings = [];
    private readonly List<BatteryReading> _battery = [];
    private long _samples;

    /// <summary>An alert, with its time in seconds.</summary>
    public event Action<double>? AlertAdded;

    /// <summary>A finished spindle.</summary>
    public event Action<Spindle>? SpindleAdded;

    /// <summary>A staged epoch.</summary>
    public event Action<StagedEpoch>? EpochAdded;

    /// <summary>Samples that the board lost.</summary>
    public event Action<Gap>? GapAdded;

    /// <summary>Every reading of the battery.</summary>
    public event Action<BatteryReading>? BatteryRead;

    /// <summary>A stimulus or sham.</summary>
    public event Action<Stimulus>? StimulusAdded;

    /// <summary>A marker.</summary>
    public event Action<Marker>? MarkerAdded;

    /// <summary>Each warning, when it first comes.</summary>
    public event Action<string>? Warned;

    private protected event Action<long, DateTimeOffset>? WallTimeKnown;

    /// <summary>The time of the first sample by the board's memory. A host's mark in the night goes first.</summary>
    internal DateTimeOffset? RememberedStart { get; set; }

    /// <inheritdoc/>
    public void OnAlert(long sample)
    {
        _collector.OnAlert(sample);
        Reach(sample + 1);
        AlertAdded?.Invoke(_collector.AlertTimesS[^1]);
    }

    /// <inheritdoc/>
    public void OnSpindle(
        long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv)
    {
        _collector.OnSpindle(startSample, lengthSamples, frequencyCentiHz, amplitudeDeciUv, broadbandDeciUv);
        Reach(startSample + lengthSamples);
        SpindleAdded?.Invoke(_collector.Spindles[^1]);
    }

    /// <inheritdoc/>
    public void OnEpoch(
        int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent, byte[]? measures)
    {
        _collector.OnEpoch(epoch, stage, confidencePercent, faults, faultyPercent, measures);
        Reach((epoch + 1L) * Sampling.EpochSamples);
        EpochAdded?.Invoke(_collector.Epochs[^1]);
    }

    /// <inheritdoc/>
    public void OnGap(long startSample, long lengthSamples)
    {
        _collector.OnGap(startSample, lengthSamples);
        Reach(startSample + lengthSamples);
        GapAdded?.Invoke(_collector.Gaps[^1]);
    }

    /// <inheritdoc/>
    public void OnStimulus(long sample, StimulusTrigger trigger, bool isSham)
    {
        _collector.OnStimulus(sample, trigger, isSham);
        Reach(sample + 1);
        StimulusAdded?.Invoke(_collector.Stimuli[^1]);
    }

    /// <inheritdoc/>
    public void OnProtocol(long sample, BoardSettings settings) => _collector.OnProtocol(sample, settings);

    /// <inheritdoc/>
    public void OnMissedStimulus(long sample) => _collector.MissedStimuli++;

    /// <inheritdoc/>
    public void OnMarker(long sample, string text)
    {
        _collector.OnMarker(sample, text);
        MarkerAdded?.Invoke(_collector.Markers[^1]);
    }

    /// <inheritdoc/>
    public void OnBoardTime(long sample, long milliseconds) => _clock.AddBoardTime(sample, milliseconds);

    /// <inheritdoc/>
    public void OnWallTime(long sample, DateTimeOffset time)
    {
        _clock.AddWallTime(sample, time);
        WallTimeKnown?.Invoke(sample, time);
    }

    /// <inheritdoc/>
    public void OnBattery(long sample, int millivolts)
    {
        var reading = new BatteryReading((double)sample / Sampling.RateHz, millivolts / 1000.0);
        if (_battery is not [.., var last] || reading.TimeS >= last.TimeS + 60)
        {
            _battery.Add(reading);
        }

        BatteryRead?.Invoke(reading);
    }

    /// <inheritdoc/>
    public void OnEnd(long sample) => Reach(sample);

    /// <inheritdoc/>
    public void OnWarning(string text)
    {
        if (!_warnings.Contains(text))
        {
            _warnings.Add(text);
            Warned?.Invoke(text);
        }
    }

    /// <summary>The night so far, corrected for the converter's clock.</summary>
    /// <param name="source">Where it came from, for people to read.</param>
    /// <param name="modelChecksum">The board's model.</param>
    public BoardNight ToNight(string source, int modelChecksum)
    {
        double scale = _clock.Scale;
        string[] correction = scale == 1 ? [] :
        [
            Invariant($"{BoardWarnings.Retimed} {Sampling.RateHz / scale:0.00} Hz, not {Sampling.RateHz}. ")
                + "The results are corrected for that; raw samples and live times are not.",
        ];
        string[] missed = _collector.MissedStimuli is > 0 and int count
            ? [Invariant($"The board left out {count} stimuli or shams, which it could not give on time.")]
            : [];
        NightResult nominal = _collector.ToResult(
            source, modelChecksum, _samples, _clock.StartTime ?? RememberedStart?.LocalDateTime);
        string[] warnings = [.. _warnings, .. missed, .. correction];
        return new BoardNight(_clock.Correct(nominal), warnings, Sampling.RateHz / scale)
        {
            Battery = [.. _battery.Select(reading => reading with { TimeS = reading.TimeS * scale })],
        };
    }

    /// <summary>Notes that the night lasts at least up to this sample.</summary>
    protected void Reach(long sample) => _samples = Math.Max(_samples, sample);
}
