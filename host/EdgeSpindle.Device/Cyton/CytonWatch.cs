using System.Text;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>Runs the detector on the host, live, on the samples of an OpenBCI Cyton.</summary>
public sealed class CytonWatch : ILiveSource
{
    private const int WallTimeSamples = 10 * Sampling.EpochSamples;
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    // Long enough for the sleeper to leave the radio's range and come back.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    private readonly IBoardLink _link;
    private readonly DeviceModel _model;
    private readonly long _samples;
    private readonly byte[] _buffer = new byte[4096];

    /// <summary>Resets the Cyton to its defaults: 250 Hz, gain 24, eight channels.</summary>
    /// <param name="link">To its dongle. It is not disposed here.</param>
    /// <param name="model">What detects.</param>
    /// <param name="channel">The detector's channel, from 0.</param>
    /// <param name="samples">Where to stop; 0 for no end.</param>
    /// <exception cref="TimeoutException">Nothing answers like a Cyton.</exception>
    /// <exception cref="IOException">The dongle answers, but the board does not.</exception>
    public CytonWatch(IBoardLink link, DeviceModel model, int channel = 0, long samples = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)channel, (uint)CytonPacket.Channels, nameof(channel));
        (_link, _model, _samples) = (link, model, samples);

        // With a Daisy module, every second packet would hold its channels instead.
        if (Ask("v"u8).Contains("Daisy", StringComparison.OrdinalIgnoreCase))
        {
            Ask("c"u8);
        }

        Setup = new LiveSetup
        {
            Source = $"Cyton on {link.Name}",
            ModelChecksum = model.Checksum,
            Channels = CytonPacket.Channels,
            Gain = Sampling.Gain,
            Channel = channel,
            StartTime = link.WallTime.LocalDateTime,
        };
    }

    /// <inheritdoc/>
    public LiveSetup Setup { get; }

    /// <summary>The detector's choices for alerts and stimuli.</summary>
    public DetectorSettings Settings { get; init; } = new();

    /// <inheritdoc/>
    public void Run(ILiveListener listener, CancellationToken cancellation)
    {
        using var detection = new HostDetection(_model, Settings, listener, _samples);
        try
        {
            _link.Write("b"u8);
            int[] codes = new int[CytonPacket.Channels];
            foreach (int lost in Packets(codes, cancellation))
            {
                detection.Bridge(lost);
                if (detection.Samples % WallTimeSamples == 0 && !detection.IsAtEnd)
                {
                    listener.OnWallTime(detection.Samples, _link.WallTime);
                }

                detection.Take(codes, Setup.Channel);
                if (detection.IsAtEnd)
                {
                    break;
                }
            }

            _link.Write("s"u8);
        }
        finally
        {
            if (detection.LostSamples > 0)
            {
                listener.OnWarning($"{detection.LostSamples} of {detection.Samples} packets were lost, and bridged so "
                    + "that time does not slip. Move the dongle closer to the board, on an extension cable.");
            }
        }
    }

    /// <summary>Fills in the codes of each packet in turn, and yields how many were lost before it.</summary>
    private IEnumerable<int> Packets(int[] codes, CancellationToken cancellation)
    {
        var decoder = new CytonDecoder();
        TimeSpan patience = ReplyTimeout;
        TimeSpan waited = TimeSpan.Zero;
        while (!cancellation.IsCancellationRequested)
        {
            TimeSpan before = _link.Elapsed;
            int count = _link.Read(_buffer, Tick);

            // Time in which this process did not run is no silence of the board's.
            TimeSpan silence = TimeSpan.FromTicks(Math.Min((_link.Elapsed - before).Ticks, 2 * Tick.Ticks));
            waited += silence;
            decoder.AddSilence(silence);
            decoder.Add(_buffer.AsSpan(0, count));
            while (decoder.TryTake(codes, out int lost))
            {
                (waited, patience) = (TimeSpan.Zero, LongestSilence);
                yield return lost;
            }

            if (waited > patience)
            {
                throw new TimeoutException($"The Cyton on {_link.Name} has sent no samples for "
                    + $"{patience.TotalSeconds} s. Check its battery, and that it is near the dongle.");
            }
        }
    }

    /// <summary>Sends a command, and returns all that comes up to the end of a reply.</summary>
    private string Ask(ReadOnlySpan<byte> command)
    {
        // A stream that an earlier program left running could spell the end of a reply by chance.
        _link.Write("s"u8);
        TimeSpan deadline = _link.Elapsed + ReplyTimeout;
        while (_link.Elapsed < deadline && _link.Read(_buffer, 2 * Tick) > 0)
        {
        }

        _link.Write(command);
        string reply = "";
        deadline = _link.Elapsed + ReplyTimeout;
        while (!reply.Contains(CytonPacket.EndOfReply, StringComparison.Ordinal))
        {
            reply += _link.Elapsed < deadline
                ? Encoding.Latin1.GetString(_buffer, 0, _link.Read(_buffer, Tick))
                : throw new TimeoutException($"No Cyton answers on {_link.Name}. Check the port, and that the "
                    + "dongle's switch is at GPIO 6. For an EdgeSpindle board, leave out --cyton.");
        }

        return reply.Contains("Failure", StringComparison.Ordinal)
            ? throw new IOException(
                $"The dongle on {_link.Name} does not reach its Cyton. Switch the board to PC, and check its battery.")
            : reply;
    }
}
