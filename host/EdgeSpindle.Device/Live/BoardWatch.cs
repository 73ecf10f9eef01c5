using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>
/// Watches a board. A night that is already running is joined, and goes on afterwards; otherwise one is started, and
/// ended again. Events that the line loses are asked for again; raw samples are not.
/// </summary>
public sealed class BoardWatch : ILiveSource
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan ClockInterval = TimeSpan.FromMinutes(10);

    // The board sends a status every second.
    private const int TicksBeforeAsking = 6;

    private readonly BoardClient _board;
    private readonly int _token = Random.Shared.Next();
    private readonly int _night;
    private readonly int[] _request;
    private readonly BoardSettings _settings;
    private readonly long _endSample;
    private readonly int[] _codes = new int[Frame.MaxPayloadBytes / 3];
    private int _nextEvent, _staleFrames, _lostEvents;
    private long _reached;

    /// <summary>Starts to watch.</summary>
    /// <param name="board">It must not be used for anything else until <see cref="Run"/> returns.</param>
    /// <param name="samples">How many samples to watch; 0 for no end.</param>
    /// <param name="mode">A probe ends a running night; the board starts a new one afterwards.</param>
    /// <param name="wantsRaw">Whether the board should send its raw samples too.</param>
    public BoardWatch(BoardClient board, int samples = 0, WatchMode mode = WatchMode.Night, bool wantsRaw = true)
    {
        _board = board;
        BoardSettings settings = _settings = board.ReadSettings();
        _request = [_token, (int)mode, samples, wantsRaw ? 1 : 0];
        ReceivedFrame reply = board.Channel.Ask(FrameType.Watch, _request);
        (HasJoined, _night, _nextEvent) = (reply[0] == 0, reply[1], reply[2]);
        Setup = new LiveSetup
        {
            Source = board.Link.Name,
            ModelChecksum = board.Info.Model?.Checksum ?? 0,
            Channels = reply[5],
            Gain = settings[Setting.Gain],
            Channel = settings[Setting.Channel] - 1,
            MinusChannel = settings[Setting.MinusChannel] is > 0 and int minus ? minus - 1 : null,
            FirstSample = _reached = ((long)reply[4] << 32) | (uint)reply[3],
            StartTime = board.Link.WallTime.LocalDateTime,
            Night = _night,
        };
        _endSample = samples == 0 ? long.MaxValue : Setup.FirstSample + samples;
    }

    /// <inheritdoc/>
    public LiveSetup Setup { get; }

    /// <summary>Whether the night was running already.</summary>
    public bool HasJoined { get; }

    /// <inheritdoc/>
    public void Run(ILiveListener listener, CancellationToken cancellation)
    {
        if (HasJoined && listener is not Splice { HasResumed: true })
        {
            listener.OnWarning(Invariant($"Night {_night} was joined after {Setup.FirstSample / Sampling.RateHz} s. ")
                + "Times count from its start, and 'edgespindle download' gives all of it.");
        }

        (listener as IExperimentListener)?.OnProtocol(Setup.FirstSample, _settings);
        try
        {
            Listen(listener, cancellation);
        }
        finally
        {
            if (_lostEvents > 0)
            {
                listener.OnWarning(Invariant($"{_lostEvents} events are missing, because the board was not heard for ")
                    + "too long. 'edgespindle download' gives the whole night.");
            }
        }
    }

    private void Listen(ILiveListener listener, CancellationToken cancellation)
    {
        var decoder = new EventDecoder(listener, Setup.FirstSample);
        TimeSpan nextClock = TimeSpan.Zero;
        bool isStopping = false;
        for (int quietTicks = 0; !decoder.HasEnded;)
        {
            if (HasJoined && (cancellation.IsCancellationRequested || _reached >= _endSample))
            {
                _board.Refresh();
                listener.OnEnd(Math.Min(_reached, _endSample));
                return;
            }

            if (cancellation.IsCancellationRequested && !isStopping)
            {
                isStopping = true;
                _board.Channel.Ask(FrameType.Stop, [_night]);
            }

            if (_board.Link.Elapsed >= nextClock)
            {
                nextClock = _board.Link.Elapsed + ClockInterval;
                _board.SetClock();
            }

            if (_board.Channel.Receive(Tick) is { } frame && frame.Tag == (_token & 0xFF))
            {
                quietTicks = 0;
                Handle(frame, decoder, listener);
            }
            else if (++quietTicks == TicksBeforeAsking)
            {
                quietTicks = 0;
                AskAgain(listener);
            }
        }
    }

    private void Handle(ReceivedFrame frame, EventDecoder decoder, ILiveListener listener)
    {
        // Frames that queued up behind a request to send again tell nothing new about what is missing.
        bool isStale = _staleFrames > 0;
        _staleFrames -= isStale ? 1 : 0;
        switch (frame.Type)
        {
            case FrameType.Event when frame[0] == _nextEvent:
                _nextEvent++;
                if (!decoder.TryDecode(frame.Payload.AsSpan(4)))
                {
                    listener.OnWarning("The board sends events that this tool does not know. Update EdgeSpindle.");
                }

                break;

            case FrameType.Event when frame[0] - _nextEvent > 0 && !isStale:
                AskAgain(listener);
                break;

            case FrameType.Samples when Setup.Channels > 0:
                HandleSamples(decoder.Widen(frame[0]), frame.Payload.AsSpan(4), listener);
                break;

            case FrameType.Status:
                long sample = decoder.Widen(frame[0]);
                _reached = Setup.Channels == 0 ? sample : Math.Max(_reached, sample - Sampling.RateHz);
                listener.OnStatus(Math.Min(sample, _endSample), (SignalFaults)frame[2], frame[3]);
                if (frame.Later(5) > 0)
                {
                    (listener as IBatteryListener)?.OnBattery(sample, frame[5]);
                }

                foreach (string warning in Refusals.Describe((BoardTroubles)frame[4]))
                {
                    listener.OnWarning(warning);
                }

                if (frame[1] - _nextEvent > 0 && !isStale)
                {
                    AskAgain(listener);
                }

                break;
        }
    }

    private void HandleSamples(long first, ReadOnlySpan<byte> bytes, ILiveListener listener)
    {
        int samples = (int)Math.Clamp(_endSample - first, 0, bytes.Length / 3 / Setup.Channels);
        Span<int> codes = _codes.AsSpan(0, samples * Setup.Channels);
        for (int i = 0; i < codes.Length; i++)
        {
            codes[i] = bytes[3 * i] | (bytes[(3 * i) + 1] << 8) | ((sbyte)bytes[(3 * i) + 2] << 16);
        }

        _reached = Math.Max(_reached, first + samples);
        if (samples > 0)
        {
            listener.OnSamples(first, codes);
        }
    }

    private void AskAgain(ILiveListener listener)
    {
        int first;
        try
        {
            first = _board.Channel.Ask(FrameType.Resend, [_token, _nextEvent])[0];
        }
        catch (IOException failure) when (Refusals.Was(failure, Refusal.Forgotten) && _night != 0)
        {
            // Whoever greets a board ends the watch before. Only a night that has ended shows a restart.
            if (_board.Refresh().RunningNight != _night
                || _board.Info.NightLength.TotalSeconds < (_reached / Sampling.RateHz) - 1)
            {
                throw new IOException(
                    $"The night on {Setup.Source} has ended: the board restarted, or another program on the port "
                        + "ended it. Check its battery, and add --reconnect to go on after this.",
                    failure);
            }

            listener.OnWarning($"Another program used {Setup.Source}, and the watch was taken up again. Close it.");
            first = _board.Channel.Ask(FrameType.Watch, _request)[2];
        }

        _lostEvents += first - _nextEvent;
        _nextEvent = first;
        _staleFrames = _board.Channel.Waiting;
    }
}
