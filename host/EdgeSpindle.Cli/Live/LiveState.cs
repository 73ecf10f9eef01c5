using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;

namespace EdgeSpindle.Cli.Live;

/// <summary>What the terminal view has been told so far.</summary>
internal sealed class LiveState
{
    public const int TraceSeconds = 6;
    private const int TraceSamples = TraceSeconds * Sampling.RateHz;
    private readonly double[] _ring = [.. Enumerable.Repeat(double.NaN, TraceSamples)];
    private long _nextSample;

    public double NowS { get; set; }

    /// <summary>Null until the board has said.</summary>
    public SignalFaults? Faults { get; set; }

    /// <summary>Null unless the board measures it.</summary>
    public double? BatteryVolts { get; set; }

    public double MissingS { get; set; }

    /// <summary>Real and sham together, so that whoever watches stays blind.</summary>
    public int Stimuli { get; set; }

    /// <summary>The newest.</summary>
    public Marker? Marker { get; set; }

    /// <summary>The newest.</summary>
    public string? Warning { get; set; }

    public List<double> AlertTimesS { get; } = [];

    public List<Spindle> Spindles { get; } = [];

    public List<StagedEpoch> Epochs { get; } = [];

    public double TraceStartS => (double)_nextSample / Sampling.RateHz - TraceSeconds;

    public void AddSamples(double startS, ReadOnlySpan<double> microvolts)
    {
        long first = (long)Math.Round(startS * Sampling.RateHz);
        for (long missing = Math.Max(_nextSample, first - TraceSamples); missing < first; missing++)
        {
            _ring[missing % TraceSamples] = double.NaN;
        }

        _nextSample = first;
        foreach (double value in microvolts)
        {
            _ring[_nextSample++ % TraceSamples] = value;
        }

        NowS = Math.Max(NowS, (double)_nextSample / Sampling.RateHz);
    }

    /// <summary>The last seconds of signal, oldest first; NaN where there was none.</summary>
    public double[] Trace()
    {
        int oldest = (int)(_nextSample % TraceSamples);
        return [.. _ring.AsSpan(oldest), .. _ring.AsSpan(0, oldest)];
    }
}
