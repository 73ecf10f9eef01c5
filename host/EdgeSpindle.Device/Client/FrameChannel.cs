using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>Sends a command until its reply comes, and keeps the frames that the board streams meanwhile.</summary>
internal sealed class FrameChannel(IBoardLink link)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(0.5);

    // Zeros complete a frame that the board has received only a part of, so that it drops it and listens again.
    private static readonly byte[] Padding = new byte[Frame.MaxBytes];

    private readonly FrameDecoder _decoder = new();
    private readonly FrameWriter _writer = new(Frame.WireVersion);
    private readonly Queue<ReceivedFrame> _streamed = new();

    // A late reply to the program before this one should not pass for an answer.
    private int _tag = Random.Shared.Next(256);
    private bool _hasReply, _hasBytes;

    public int Retries { get; private set; }

    /// <summary>How many streamed frames came before the last reply and are still to be taken.</summary>
    public int Waiting => _streamed.Count;

    /// <summary>Returns the results of a command, without the refusal.</summary>
    public ReceivedFrame Ask(FrameType command, int[] words, byte[]? bytes = null) => Ask(command, () => words, bytes);

    /// <summary>The same, with arguments that are taken anew for each attempt.</summary>
    public ReceivedFrame Ask(FrameType command, Func<int[]> words, byte[]? bytes = null)
    {
        _tag = (_tag + 1) & 0xFF;

        // Attempts are counted, not timed, so that a computer that was asleep does not give up at once.
        int attempts = (int)(Patience(command) / RetryInterval);
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            Retries += attempt == 0 ? 0 : 1;
            _writer.Begin((int)command, _tag);
            Array.ForEach(words(), _writer.Add);
            _writer.Add(bytes ?? [], 0, bytes?.Length ?? 0);
            _writer.SealSlice(Frame.MaxBytes);
            link.Write([.. attempt == 0 && _hasReply ? [] : Padding, .. _writer.Bytes.AsSpan(0, _writer.Length)]);
            if (AwaitReply(command) is { } reply)
            {
                _hasReply = true;
                return reply.Version == Frame.WireVersion && (Refusal)reply[0] == Refusal.None
                    ? reply with { Payload = reply.Payload[4..] }
                    : throw Refusals.Explain(link.Name, reply);
            }
        }

        throw new TimeoutException(Silence());
    }

    /// <summary>The next streamed frame, or null after the timeout.</summary>
    public ReceivedFrame? Receive(TimeSpan timeout) =>
        _streamed.TryDequeue(out ReceivedFrame? frame) ? frame : Read(link.Elapsed + timeout);

    private TimeSpan Patience(FrameType command) => TimeSpan.FromSeconds(command switch
    {
        _ when !_hasReply => 4,
        FrameType.CommitModel or FrameType.Rollback or FrameType.Stop => 30,
        _ => 10,
    });

    private string Silence() =>
        _hasReply ? $"The board on {link.Name} stopped answering. Check its cable and battery, and repeat the command."
        : _hasBytes ? $"What answers on {link.Name} is no EdgeSpindle board, or the line is very noisy. "
            + "Check the port with 'edgespindle device list', and the cable."
        : $"Nothing answers on {link.Name}. Check that the board is on, that it has had ten seconds to start, and that "
            + "this is its port: 'edgespindle device list' shows them.";

    private ReceivedFrame? AwaitReply(FrameType command)
    {
        TimeSpan deadline = link.Elapsed + RetryInterval;
        while (Read(deadline) is { } frame)
        {
            if (frame.Type == command + Frame.ReplyBit && frame.Tag == _tag)
            {
                return frame;
            }

            if (frame.Type is >= FrameType.Event and <= FrameType.Eeg && command != FrameType.Hello)
            {
                _streamed.Enqueue(frame);
            }
        }

        return null;
    }

    private ReceivedFrame? Read(TimeSpan deadline)
    {
        bool isQuiet = true;
        while (true)
        {
            if (ReceivedFrame.Take(_decoder) is { } frame)
            {
                return frame;
            }

            TimeSpan left = deadline - link.Elapsed;
            if (left > TimeSpan.Zero)
            {
                int count = link.Read(_decoder.Bytes.AsSpan(_decoder.MakeRoom()), left);
                _decoder.Accept(count);
                _hasBytes |= count != 0;
                isQuiet = count == 0;
            }
            else if (!isQuiet || !_decoder.Abandon())
            {
                return null;
            }
        }
    }
}
