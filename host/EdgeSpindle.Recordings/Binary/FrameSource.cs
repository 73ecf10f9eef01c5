using System.Runtime.CompilerServices;

namespace EdgeSpindle.Recordings;

/// <summary>A channel of a <see cref="FrameSource"/>. A stored value times the gain is in the unit.</summary>
internal sealed record FrameChannel(string Label, string Unit, double Gain = 1, bool IsUnsuited = false);

/// <summary>A binary recording of frames, each with one sample of every channel, and its marks.</summary>
internal abstract class FrameSource(string path) : SignalSource
{
    protected const int BlockBytes = 1 << 16;

    private readonly List<(double Start, double Duration, string Label)> _marks = [];
    private (long Row, long Samples)[] _gaps = [];
    private long[] _missingUpTo = [];
    private double[] _gains = [];
    private long _rows;
    private double _rateHz;

    protected string Path => path;

    protected SampleCoding Coding { get; private set; }

    protected int FrameBytes => _gains.Length * Coding.Bytes;

    /// <summary>Null for any other container.</summary>
    public static FrameSource? Open(string path, Container container, RecordingOptions options)
    {
        FrameSource? source = container switch
        {
            Container.BrainVision => new BrainVisionSource(path),
            Container.BrainVisionMarkers => new BrainVisionSource(BrainVisionSource.HeaderOf(path), path),
            Container.Eeglab => new EeglabSource(path),
            Container.Fif => new FifSource(path),
            Container.Xdf => new XdfSource(path, options.Channel),
            _ => null,
        };
        source?.WarnOfIgnoredRate(path, options);
        return source;
    }

    public Scoring ReadScoring(string file, ScoringOptions options)
    {
        var draft = new ScoringDraft(file, $"{Format} markers", options) { Start = Start };
        draft.Notices.AddRange(Notices.Where(notice => notice.IsWarning));
        _marks.ForEach(mark => draft.AddAnnotation(mark.Start, mark.Duration, mark.Label));
        return HasAnnotations
            ? draft.Finish()
            : throw Refusal.Of(file, "it holds no markers. Give the file that holds the scoring.");
    }

    public override long Length(int channel) => _rows + _missingUpTo.LastOrDefault();

    public override IEnumerable<ReadOnlyMemory<double>> Read(Term[] terms)
    {
        double[] samples = new double[BlockSamples];
        long row = 0;
        int nextGap = 0;
        foreach (ReadOnlyMemory<byte> block in Frames())
        {
            for (ReadOnlyMemory<byte> rest = block; !rest.IsEmpty && row < _rows;)
            {
                for (; nextGap < _gaps.Length && _gaps[nextGap].Row <= row; nextGap++)
                {
                    foreach (ReadOnlyMemory<double> gap in MissingSamples(_gaps[nextGap].Samples))
                    {
                        yield return gap;
                    }
                }

                long untilGap = (nextGap < _gaps.Length ? _gaps[nextGap].Row : _rows) - row;
                int count = (int)Math.Min(Math.Min(rest.Length / FrameBytes, BlockSamples), untilGap);
                Decode(rest.Span, terms, samples.AsSpan(0, count));
                rest = rest[(count * FrameBytes)..];
                row += count;
                yield return samples.AsMemory(0, count);
            }
        }
    }

    public override double?[] Means(IProgress<double>? progress)
    {
        var sums = new (double Sum, long Count)[_gains.Length];
        long row = 0;
        foreach (ReadOnlyMemory<byte> block in Frames())
        {
            Tally(block.Span, sums);
            progress?.Report((double)(row += block.Length / FrameBytes) / _rows);
        }

        return [.. sums.Select((tally, channel) => tally.Count > 0 && Channels[channel].Fault is null
            ? tally.Sum / tally.Count * _gains[channel]
            : (double?)null)];
    }

    /// <summary>All frames in order, in blocks of whole ones. A block is valid until the next.</summary>
    protected abstract IEnumerable<ReadOnlyMemory<byte>> Frames();

    /// <summary>Says what the file holds. A reader's constructor calls it once, before it adds marks.</summary>
    protected void Describe(IReadOnlyList<FrameChannel> channels, SampleCoding coding, long rows, double rateHz,
        IEnumerable<(long Row, long Samples)> gaps)
    {
        CheckChannels(channels.Count);
        if (rateHz is not (> 1e-6 and < 1e9))
        {
            throw Damaged("it gives no valid sample rate");
        }

        if (rows <= 0)
        {
            throw Refusal.Of(path, "it holds no samples. Copy or export it again.");
        }

        (Coding, _rows, _rateHz, _gains) = (coding, rows, rateHz, [.. channels.Select(channel => channel.Gain)]);
        _gaps = PlaceGaps(path, rows, rateHz, gaps);
        long missing = 0;
        _missingUpTo = [.. _gaps.Select(gap => missing += gap.Samples)];
        Unsuited.UnionWith(Enumerable.Range(0, channels.Count).Where(index => channels[index].IsUnsuited));
        Channels.AddRange(channels.Select((channel, index) => new RecordingChannel(
            Refusal.Printable(channel.Label) is [_, ..] label ? label : $"channel {index + 1}",
            rateHz, Refusal.Printable(channel.Unit), rows)
        {
            Fault = Math.Abs(channel.Gain) is > 0 and < 1e30
                ? null
                : "its calibration is zero or no number. Choose another with --channel.",
        }));
    }

    /// <summary>When a stored row was recorded, with the gaps before it counted.</summary>
    protected double SecondsOf(double row)
    {
        int found = Array.BinarySearch(_gaps, ((long)Math.Clamp(row, -1, _rows), long.MaxValue));
        return (row + _missingUpTo.ElementAtOrDefault(~found - 1)) / _rateHz;
    }

    /// <summary>Too many marks, or one without a valid time, are an error only once they are asked for.</summary>
    protected void AddMark(double startSeconds, double durationSeconds, string label)
    {
        HasAnnotations = true;
        if (_marks.Count <= Limits.MaxRows)
        {
            _marks.Add((startSeconds, durationSeconds > 0 ? durationSeconds : 0, label));
        }
    }

    /// <summary>A count of channels that is within the limit.</summary>
    protected int CheckChannels(double count) => count is >= 1 and <= Limits.MaxChannels && double.IsInteger(count)
        ? (int)count
        : throw Damaged($"it gives {count} channels, not 1 to {Limits.MaxChannels}");

    /// <summary>The frames that some bytes hold, with a warning if the header promises others.</summary>
    protected long CountRows(long bytes, int frameBytes, double? stated)
    {
        long held = bytes / frameBytes;
        if (held > 0 && (stated is null ? bytes % frameBytes != 0 : held != stated))
        {
            Notices.Add(Notice.Warning(path, held > stated
                ? $"the header promises {stated} samples but the data hold {held}. Check that they belong together."
                : $"the data are cut short (truncated), or are another header's. Reading the {held} samples there."));
        }

        return held;
    }

    protected IEnumerable<ReadOnlyMemory<byte>> FramesIn(Func<Stream> open, IEnumerable<(long Offset, long Rows)> runs)
    {
        using Stream stream = open();
        byte[] bytes = new byte[Math.Max(1, BlockBytes / FrameBytes) * FrameBytes];
        foreach ((long offset, long rows) in runs)
        {
            stream.Position = offset;
            for (long left = rows * FrameBytes; left > 0; left -= bytes.Length)
            {
                Memory<byte> block = bytes.AsMemory(0, (int)Math.Min(left, bytes.Length));
                Fill(stream, block.Span);
                yield return block;
            }
        }
    }

    protected void Fill(Stream stream, Span<byte> bytes)
    {
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw Refusal.Of(path, "the file is cut short (truncated). Copy or export it again.");
        }
    }

    protected InvalidDataException Damaged(string problem) =>
        Refusal.Of(path, $"the {Format} file is damaged: {problem}. Export it again.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(ReadOnlySpan<byte> frames, Term[] terms, Span<double> samples)
    {
        (SampleCoding coding, int frameBytes) = (Coding, FrameBytes);
        samples.Clear();
        foreach ((int channel, double weight) in terms)
        {
            double gain = weight * _gains[channel];
            for (int row = 0, offset = channel * coding.Bytes; row < samples.Length; row++, offset += frameBytes)
            {
                samples[row] += gain * coding.Read(frames[offset..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(ReadOnlySpan<byte> frames, (double Sum, long Count)[] sums)
    {
        SampleCoding coding = Coding;
        for (int offset = 0; offset < frames.Length;)
        {
            for (int channel = 0; channel < sums.Length; channel++, offset += coding.Bytes)
            {
                if (coding.Read(frames[offset..]) is var value and not double.NaN)
                {
                    sums[channel] = (sums[channel].Sum + value, sums[channel].Count + 1);
                }
            }
        }
    }
}
