using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Device;

/// <summary>A few seconds of every channel, and the faults that the board saw meanwhile.</summary>
internal sealed class Capture : NightBuilder, ILiveListener
{
    private readonly List<int>[] _codes;
    private readonly List<long> _indices = [];

    private Capture(LiveSetup setup)
    {
        Gain = setup.Gain;
        _codes = [.. Enumerable.Range(0, setup.Channels).Select(_ => new List<int>())];
    }

    public int Gain { get; }

    public int Channels => _codes.Length;

    /// <summary>A bit for each channel whose electrode was ever off.</summary>
    public int LeadOffChannels { get; private set; }

    public SignalFaults Faults { get; private set; }

    public static Capture Of(BoardWatch watch, CancellationToken cancellation = default)
    {
        var capture = new Capture(watch.Setup);
        watch.Run(capture, cancellation);
        return capture;
    }

    public static Capture Probe(BoardClient board, WatchMode mode, int samples)
    {
        Capture capture = Of(new BoardWatch(board, samples, mode));
        return capture._indices.Count >= samples / 4 ? capture : throw new IOException(
            $"Only {capture._indices.Count} of {samples} samples arrived from {board.Link.Name}. "
            + "Check the serial cable, and the converter's DRDY line.");
    }

    public void OnSamples(long firstSample, ReadOnlySpan<int> codes)
    {
        for (int i = 0; i < codes.Length; i++)
        {
            _codes[i % Channels].Add(codes[i]);
            if (i % Channels == 0)
            {
                _indices.Add(firstSample + (i / Channels));
            }
        }
    }

    public void OnStatus(long sample, SignalFaults faults, int leadOffChannels)
    {
        LeadOffChannels |= leadOffChannels;
        Faults |= faults;
    }

    /// <summary>The faults that the detector's front end finds in a channel, frame by frame.</summary>
    public List<SignalFaults> FrameFaults(int channel)
    {
        var frontEnd = new FrontEnd();
        List<SignalFaults> frames = [];
        foreach (int code in _codes[channel])
        {
            if (frontEnd.Push(code * (Sampling.Gain / Gain)) == FrontEndWork.Frame)
            {
                frames.Add(frontEnd.Watch.Faults);
            }
        }

        return frames;
    }

    public bool IsRailed(int channel) => _codes[channel].Exists(code => Math.Abs(code) > 0.95 * Sampling.FullScaleCode);

    public double RmsUv(int channel) => Math.Sqrt(Centred(channel).Average(value => value * value));

    /// <summary>Half the distance between the two levels of a square wave, whatever its edges look like.</summary>
    public double SquareAmplitudeUv(int channel)
    {
        double[] sorted = [.. Centred(channel).Order()];
        return (sorted[^(1 + (sorted.Length / 10))] - sorted[sorted.Length / 10]) / 2;
    }

    /// <summary>The amplitude of one frequency, under a Hann window that keeps drift and EEG out of it.</summary>
    public double ToneAmplitudeUv(int channel, double frequencyHz)
    {
        double[] values = Centred(channel);
        double real = 0, imaginary = 0, weights = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double weight = 1 - double.CosPi(2.0 * (_indices[i] - _indices[0]) / (_indices[^1] - _indices[0]));
            (double sin, double cos) = double.SinCosPi(2 * frequencyHz * _indices[i] / Sampling.RateHz);
            real += weight * values[i] * cos;
            imaginary += weight * values[i] * sin;
            weights += weight;
        }

        return 2 * double.Hypot(real, imaginary) / weights;
    }

    private double[] Centred(int channel)
    {
        double mean = _codes[channel].Average();
        return [.. _codes[channel].Select(code => (code - mean) * Codes.MicrovoltsPerCode(Gain))];
    }
}
