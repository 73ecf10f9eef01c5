using System.Collections.Concurrent;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>Gathers a night as it happens, and records its raw channels as BDF+.</summary>
public sealed class LiveNight : NightBuilder, ILiveListener, IDisposable
{
    private readonly LiveSetup _setup;
    private readonly string? _rawPath;
    private readonly ConcurrentQueue<(double UnixS, string Text)> _marks = new();
    private readonly double _microvoltsPerCode;
    private RawRecord? _raw;
    private double[] _microvolts = [];
    private long _nextSample, _rawSamples;

    /// <summary>Prepares for a source's samples.</summary>
    /// <param name="setup">The source's.</param>
    /// <param name="rawPath">The BDF+ file to write; null for none.</param>
    public LiveNight(LiveSetup setup, string? rawPath = null)
    {
        _setup = setup;
        _nextSample = setup.FirstSample;
        _microvoltsPerCode = Codes.MicrovoltsPerCode(setup.Gain);
        _rawPath = setup.Channels > 0 ? rawPath : null;
        WallTimeKnown += setup.IsTimestamped ? (sample, time) => Clock.Set(Seconds(sample), time) : null;
    }

    /// <summary>Samples of the detector's channel in µV, with the time of the first.</summary>
    public event Action<double, ReadOnlySpan<double>>? SamplesAdded;

    /// <summary>The faults of the signal at a time, about once a second.</summary>
    public event Action<double, SignalFaults>? ContactKnown;

    /// <summary>As often: a bit for each channel whose electrode or reference is off.</summary>
    public event Action<int>? LeadOffKnown;

    /// <summary>Tells how old an event is. Ask it on the thread that raises the events.</summary>
    public LiveClock Clock { get; init; } = new(TimeProvider.System);

    /// <summary>Whether the BDF+ file holds all that arrived.</summary>
    public bool IsRawWhole => _raw is { HasFailed: false };

    // Opened at its first use, when somebody is there to hear of a failure.
    private RawRecord? Raw => _raw ??= _rawPath is null ? null : new RawRecord(_setup, _rawPath, OnWarning);

    /// <summary>Marks the present moment. Any thread may call it.</summary>
    public void Mark(string text) => _marks.Enqueue((Clock.NowS, text));

    /// <inheritdoc/>
    public void OnSamples(long firstSample, ReadOnlySpan<int> codes)
    {
        if (firstSample < _nextSample)
        {
            return;
        }

        int samples = codes.Length / _setup.Channels;
        _microvolts = _microvolts.Length < samples ? new double[samples] : _microvolts;
        Raw?.Write(firstSample - _nextSample, codes.ToArray());
        for (int i = 0; i < samples; i++)
        {
            ReadOnlySpan<int> frame = codes.Slice(i * _setup.Channels, _setup.Channels);
            int code = frame[_setup.Channel] - (_setup.MinusChannel is int minus ? frame[minus] : 0);
            _microvolts[i] = code * _microvoltsPerCode;
        }

        _rawSamples += samples;
        _nextSample = firstSample + samples;
        Arrive(_nextSample);
        SamplesAdded?.Invoke(Seconds(firstSample), _microvolts.AsSpan(0, samples));
    }

    /// <inheritdoc/>
    public void OnStatus(long sample, SignalFaults faults, int leadOffChannels)
    {
        Arrive(sample);
        LeadOffKnown?.Invoke(leadOffChannels);
        ContactKnown?.Invoke(Seconds(sample), faults);
    }

    /// <summary>The night so far, corrected for the converter's clock.</summary>
    public BoardNight ToNight()
    {
        BoardNight night = ToNight(_setup.Source, _setup.ModelChecksum);
        double missingS = (double)(_nextSample - _setup.FirstSample - _rawSamples) / Sampling.RateHz;
        string[] warning = _rawPath is null || missingS == 0 ? [] :
            [Invariant($"{missingS:0.###} s of raw signal did not arrive, and are marked BAD_gap in the BDF+ file.")];
        return night with { Warnings = [.. night.Warnings, .. warning] };
    }

    /// <summary>Closes the BDF+ file.</summary>
    public void Dispose()
    {
        TakeMarks();
        Raw?.Dispose();
    }

    private static double Seconds(long samples) => (double)samples / Sampling.RateHz;

    private void Arrive(long sample)
    {
        Reach(sample);
        Clock.Arrive(Seconds(sample));
        TakeMarks();
    }

    private void TakeMarks()
    {
        while (_marks.TryDequeue(out (double UnixS, string Text) mark))
        {
            OnMarker(Math.Max(_setup.FirstSample, (long)(Clock.TimeS(mark.UnixS) * Sampling.RateHz)), mark.Text);
        }
    }
}
