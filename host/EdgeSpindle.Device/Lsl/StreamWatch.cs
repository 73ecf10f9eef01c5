using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Device.Lsl;

/// <summary>Runs the detector on the host, live, on another program's signal at any rate.</summary>
public sealed class StreamWatch : ILiveSource
{
    private const double LeastRateHz = 100, MostRateHz = 20_000;

    // Wireless senders stamp each packet when it arrives, so a shorter jump in time need not be a loss.
    private const double ShortestGapS = 0.25, LongestGapS = 600;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100), LongestSilence = TimeSpan.FromSeconds(30);

    private readonly ISampleFeed _stream;
    private readonly DeviceModel _model;
    private readonly long _samples;

    /// <param name="stream">It is not disposed here.</param>
    /// <param name="model">What detects.</param>
    /// <param name="samples">Where to stop, at 250 Hz; 0 for no end.</param>
    /// <exception cref="InvalidDataException">The stream's rate does not do.</exception>
    public StreamWatch(ISampleFeed stream, DeviceModel model, long samples = 0)
    {
        (_stream, _model, _samples) = (stream, model, samples);
        Setup = stream.RateHz is >= LeastRateHz and <= MostRateHz
            ? new LiveSetup
            {
                Source = $"LSL stream {stream.Name}",
                ModelChecksum = model.Checksum,
                Channels = 1,
                Gain = Sampling.Gain,
                Channel = 0,
                StartTime = stream.WallTime.LocalDateTime,
                IsTimestamped = true,
            }
            : throw new InvalidDataException(Invariant($"'{stream.Name}' has a rate of {stream.RateHz} Hz. ")
                + Invariant($"Give a stream of raw EEG at {LeastRateHz} to {MostRateHz} Hz."));
    }

    /// <inheritdoc/>
    public LiveSetup Setup { get; }

    /// <summary>The detector's choices for alerts and stimuli.</summary>
    public DetectorSettings Settings { get; init; } = new();

    /// <inheritdoc/>
    public void Run(ILiveListener listener, CancellationToken cancellation)
    {
        using var detection = new HostDetection(_model, Settings, listener, _samples);
        var resampler = new PromptResampler(_stream.RateHz);
        long inputs = 0, nextStamp = 0, lost = 0;
        foreach ((double? input, DateTimeOffset time) in Read(cancellation))
        {
            double inputS = inputs++ / _stream.RateHz;
            foreach (double? output in resampler.Add(input))
            {
                if (output is not double microvolts)
                {
                    lost++;
                    continue;
                }

                if (detection.Samples + lost >= nextStamp && input is not null)
                {
                    long sample = detection.Samples + lost;
                    listener.OnWallTime(sample, time.AddSeconds(((double)sample / Sampling.RateHz) - inputS));
                    nextStamp = sample + Sampling.RateHz;
                }

                detection.Bridge(lost);
                detection.Take([Codes.FromMicrovolts(microvolts)], channel: 0);
                lost = 0;
            }

            if (detection.IsAtEnd)
            {
                break;
            }
        }
    }

    /// <summary>Each sample with its time, and null for each that is lost.</summary>
    private IEnumerable<(double? Microvolts, DateTimeOffset Time)> Read(CancellationToken cancellation)
    {
        DateTimeOffset? last = null;
        for (TimeSpan silence = TimeSpan.Zero; !cancellation.IsCancellationRequested;)
        {
            if (_stream.Read(Tick) is not var (microvolts, time))
            {
                silence = silence < LongestSilence ? silence + Tick : throw new TimeoutException(
                    $"'{_stream.Name}' has sent nothing for 30 s. Check its headset, or add --reconnect to wait.");
                continue;
            }

            double jumpS = Math.Min((time - last)?.TotalSeconds ?? 0, LongestGapS);
            for (long lost = jumpS > ShortestGapS ? (long)Math.Round(jumpS * _stream.RateHz) - 1 : 0; lost > 0; lost--)
            {
                yield return (null, time);
            }

            (silence, last) = (TimeSpan.Zero, time);
            yield return (double.IsFinite(microvolts) ? microvolts : null, time);
        }
    }
}
