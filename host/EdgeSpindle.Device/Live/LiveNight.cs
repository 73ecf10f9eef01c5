using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>Gathers a night as it happens, and records its raw channels as BDF+.</summary>
public sealed class LiveNight : NightBuilder, ILiveListener, IDisposable
{
    private readonly LiveSetup _setup;
    private readonly BdfWriter? _raw;
    private readonly double _microvoltsPerCode;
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
        if (rawPath is not null && setup.Channels > 0)
        {
            BdfChannel[] channels = [.. Enumerable.Range(0, setup.Channels).Select(channel =>
                new BdfChannel(Invariant($"{(channel == setup.Channel ? "EEG " : "")}ch{channel + 1}"), setup.Gain))];
            _raw = new BdfWriter(rawPath, channels, setup.StartTime);
        }
    }

    /// <summary>Samples of the detector's channel in µV, with the time of the first.</summary>
    public event Action<double, ReadOnlySpan<double>>? SamplesAdded;

    /// <summary>The faults of the signal at a time, about once a second.</summary>
    public event Action<double, SignalFaults>? ContactKnown;

    /// <summary>As often: a bit for each channel whose electrode or reference is off.</summary>
    public event Action<int>? LeadOffKnown;

    /// <inheritdoc/>
    public void OnSamples(long firstSample, ReadOnlySpan<int> codes)
    {
        if (firstSample < _nextSample)
        {
            return;
        }

        int samples = codes.Length / _setup.Channels;
        _microvolts = _microvolts.Length < samples ? new double[samples] : _microvolts;
        _raw?.WriteGap(firstSample - _nextSample);
        for (int i = 0; i < samples; i++)
        {
            ReadOnlySpan<int> frame = codes.Slice(i * _setup.Channels, _setup.Channels);
            _raw?.Write(frame);
            int code = frame[_setup.Channel] - (_setup.MinusChannel is int minus ? frame[minus] : 0);
            _microvolts[i] = code * _microvoltsPerCode;
        }

        _rawSamples += samples;
        _nextSample = firstSample + samples;
        Reach(_nextSample);
        SamplesAdded?.Invoke((double)firstSample / Sampling.RateHz, _microvolts.AsSpan(0, samples));
    }

    /// <inheritdoc/>
    public void OnStatus(long sample, SignalFaults faults, int leadOffChannels)
    {
        Reach(sample);
        LeadOffKnown?.Invoke(leadOffChannels);
        ContactKnown?.Invoke((double)sample / Sampling.RateHz, faults);
    }

    /// <summary>The night so far, corrected for the converter's clock.</summary>
    public BoardNight ToNight()
    {
        BoardNight night = ToNight(_setup.Source, _setup.ModelChecksum);
        double missingS = (double)(_nextSample - _setup.FirstSample - _rawSamples) / Sampling.RateHz;
        string[] warning = _raw is null || missingS == 0 ? [] :
            [Invariant($"{missingS:0.###} s of raw signal did not arrive, and are marked BAD_gap in the BDF+ file.")];
        return night with { Warnings = [.. night.Warnings, .. warning] };
    }

    /// <summary>Closes the BDF+ file.</summary>
    public void Dispose() => _raw?.Dispose();
}
