using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis;

/// <summary>
/// Turns the detector's integer events into a <see cref="NightResult"/>. File analysis, live monitoring and night
/// logs all pass through here, so they round alike.
/// </summary>
public sealed class NightCollector : IDetectorListener
{
    private readonly List<double> _alertTimesS = [];
    private readonly List<Spindle> _spindles = [];
    private readonly List<StagedEpoch> _epochs = [];
    private readonly List<Gap> _gaps = [];

    public IReadOnlyList<double> AlertTimesS => _alertTimesS;

    public IReadOnlyList<Spindle> Spindles => _spindles;

    public IReadOnlyList<StagedEpoch> Epochs => _epochs;

    public IReadOnlyList<Gap> Gaps => _gaps;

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
    };

    private static double Seconds(long samples) => (double)samples / Sampling.RateHz;
}
