using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Analysis;

/// <summary>
/// Turns the detector's integer events into a <see cref="NightResult"/>. File analysis, live monitoring and night
/// logs all pass through here, so they round alike.
/// </summary>
public sealed class NightCollector : IDetectorListener, IStimulusListener
{
    private readonly List<double> _alertTimesS = [];
    private readonly List<Spindle> _spindles = [];
    private readonly List<StagedEpoch> _epochs = [];
    private readonly List<Gap> _gaps = [];
    private readonly List<StimulusProtocol> _protocols = [];
    private readonly List<Stimulus> _stimuli = [];
    private readonly List<Marker> _markers = [];

    public IReadOnlyList<double> AlertTimesS => _alertTimesS;

    public IReadOnlyList<Spindle> Spindles => _spindles;

    public IReadOnlyList<StagedEpoch> Epochs => _epochs;

    public IReadOnlyList<Gap> Gaps => _gaps;

    public IReadOnlyList<Stimulus> Stimuli => _stimuli;

    public IReadOnlyList<Marker> Markers => _markers;

    /// <summary>The stimuli that a board was too late for.</summary>
    public int MissedStimuli { get; set; }

    public void OnAlert(long sample) => _alertTimesS.Add(Seconds(sample));

    public void OnSpindle(
        long startSample, int lengthSamples, int frequencyCentiHz, int amplitudeDeciUv, int broadbandDeciUv) =>
        _spindles.Add(new Spindle(
            Seconds(startSample),
            Seconds(startSample + lengthSamples),
            frequencyCentiHz / 100.0,
            amplitudeDeciUv / 10.0,
            broadbandDeciUv / 10.0));

    public void OnEpoch(
        int epoch, SleepStage stage, int confidencePercent, SignalFaults faults, int faultyPercent, byte[]? measures) =>
        _epochs.Add(new StagedEpoch(
            epoch,
            (double)epoch * Sampling.EpochSeconds,
            stage,
            confidencePercent / 100.0,
            faults,
            faultyPercent / 100.0,
            measures is null ? null : new EpochMeasures([.. measures])));

    public void OnStimulus(long sample, StimulusTrigger trigger, bool isSham) =>
        _stimuli.Add(new Stimulus(Seconds(sample), trigger, isSham));

    /// <summary>Notes the protocol of stimulation from a sample on, if that is a change.</summary>
    public void OnProtocol(long sample, BoardSettings settings)
    {
        if (_protocols is [.., var last] ? !last.Settings.HasProtocolOf(settings) : settings[Setting.Trigger] != 0)
        {
            _protocols.Add(new StimulusProtocol(Seconds(sample), new BoardSettings()));
            _protocols[^1].Settings.CopyFrom(settings);
        }
    }

    public void OnMarker(long sample, string text) => _markers.Add(new Marker(Seconds(sample), text));

    /// <summary>Notes lost samples. A gap that continues the last one extends it.</summary>
    public void OnGap(long startSample, long lengthSamples)
    {
        var gap = new Gap(Seconds(startSample), Seconds(startSample + lengthSamples));
        if (_gaps is [.., Gap last] && last.EndS == gap.StartS)
        {
            _gaps[^1] = last with { EndS = gap.EndS };
        }
        else
        {
            _gaps.Add(gap);
        }
    }

    public NightResult ToResult(string source, int modelChecksum, long samples, DateTime? startTime = null) => new()
    {
        Source = source,
        ModelId = ModelImage.Id(modelChecksum),
        StartTime = startTime,
        DurationS = Seconds(samples),
        Epochs = [.. _epochs],
        Spindles = [.. _spindles],
        AlertTimesS = [.. _alertTimesS],
        Gaps = [.. _gaps],
        Findings = [.. Experiment(Seconds(samples))],
    };

    private static double Seconds(long samples) => (double)samples / Sampling.RateHz;

    private IEnumerable<object> Experiment(double durationS)
    {
        if (_protocols.Count + _stimuli.Count > 0)
        {
            yield return new Stimulation(
                [.. _protocols], [.. _stimuli.Where(stimulus => stimulus.TimeS < durationS)], MissedStimuli);
        }

        if (_markers.Count > 0)
        {
            yield return new Markers([.. _markers.OrderBy(marker => marker.TimeS)]);
        }
    }
}
