using EdgeSpindle.Core;

namespace EdgeSpindle.Device;

/// <summary>The detector on this computer, for a source that only gives samples. Disposing it ends the night.</summary>
internal sealed class HostDetection : IDisposable
{
    private readonly Detector _detector;
    private readonly ILiveListener _listener;
    private readonly long _limit;

    /// <param name="model">What detects.</param>
    /// <param name="settings">How.</param>
    /// <param name="listener">Gets samples and events.</param>
    /// <param name="limit">Where to stop; 0 for no end.</param>
    public HostDetection(DeviceModel model, DetectorSettings settings, ILiveListener listener, long limit)
    {
        (_detector, _listener) = (new Detector(model, settings, listener), listener);
        _limit = limit == 0 ? long.MaxValue : limit;
        (listener as IExperimentListener)?.OnProtocol(0, settings.Stimulation ?? new());
    }

    public long Samples => _detector.Samples;

    public long LostSamples { get; private set; }

    public bool IsAtEnd => Samples >= _limit;

    public void Bridge(long lost)
    {
        long samples = Math.Min(lost, _limit - Samples);
        if (samples > 0)
        {
            _listener.OnGap(Samples, samples);
            LostSamples += samples;
        }

        for (long i = 0; i < samples; i++)
        {
            _detector.Bridge();
        }
    }

    /// <summary>Takes a code for each channel, unless it is at the end.</summary>
    public void Take(ReadOnlySpan<int> codes, int channel)
    {
        if (IsAtEnd)
        {
            return;
        }

        _listener.OnSamples(Samples, codes);
        _detector.Push(codes[channel]);
        if (Samples % Sampling.RateHz == 0)
        {
            _listener.OnStatus(Samples, _detector.Faults, leadOffChannels: 0);
        }
    }

    public void Dispose()
    {
        while (_detector.FinishSlice())
        {
        }

        _listener.OnEnd(Samples);
    }
}
