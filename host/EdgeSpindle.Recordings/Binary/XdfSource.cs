using System.Globalization;

namespace EdgeSpindle.Recordings;

/// <summary>
/// One signal stream of an XDF file, as LabRecorder writes it. The markers of the other streams are placed among its
/// samples by their time stamps, so the drift of an amplifier's clock does not move them.
/// </summary>
internal sealed class XdfSource : FrameSource
{
    private const int MostStreams = 1000;

    private readonly Dictionary<uint, XdfStream> _streams = [];
    private readonly XdfStream _signal;

    /// <param name="path">The file.</param>
    /// <param name="channel">The stream that has this channel is read; else the largest of EEG.</param>
    public XdfSource(string path, string? channel)
        : base(path)
    {
        Format = "XDF";
        FindStreams();
        string[] wanted = [channel ?? "", channel?.Split('-')[0] ?? ""];
        XdfStream[] signals = [.. _streams.Values.Where(stream => stream is { IsSignal: true, Bytes: > 0 })
            .OrderByDescending(stream => (
                channel is not null
                    && stream.Channels.Any(one => wanted.Contains(one.Label, StringComparer.OrdinalIgnoreCase)),
                stream.IsEeg,
                stream.Bytes))];
        _signal = signals.FirstOrDefault()
            ?? throw Refusal.Of(path, "none of its streams holds samples at a regular rate. Record the EEG too.");
        if (signals.Length > 1)
        {
            string text = $"of its {signals.Length} signal streams, {Refusal.Quote(_signal.Name)} is read. "
                + "For another, give --channel the label of one of its channels.";
            Notices.Add(Notice.Announcement(path, text) with { IsWarning = signals[1].IsEeg && channel is null });
        }

        var clock = new SampleClock(path);
        List<(double Time, string Label)> markers = [];
        long rows = Scan(clock, markers);
        clock.Finish();
        double rateHz = clock.Contradicts(_signal.RateHz) ? clock.RateHz!.Value : _signal.RateHz;
        if (rateHz != _signal.RateHz)
        {
            Notices.Add(Notice.Warning(path,
                $"its time stamps show {rateHz:0.###} Hz, and its header says {_signal.RateHz} Hz. Using the former."));
        }

        if (clock.Reversals > 0)
        {
            Notices.Add(Notice.Warning(path, $"its time stamps jump back {clock.Reversals} times. The samples are "
                + "taken to follow each other, and later markers may be misplaced."));
        }

        Describe(_signal.Channels, _signal.Coding!.Value, rows, rateHz, clock.Gaps(rateHz));
        foreach ((double time, string label) in markers)
        {
            (long row, double since) = clock.Locate(time);
            AddMark(SecondsOf(row) + since, 0, label);
        }
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> Frames()
    {
        using var chunk = new XdfChunks(Path);
        byte[] frames = new byte[Math.Max(1, BlockBytes / FrameBytes) * FrameBytes];
        int filled = 0;
        while (chunk.Next())
        {
            for (long left = SenderOf(chunk) == _signal ? chunk.TakeCount() : 0; left > 0; left--)
            {
                chunk.TakeStamp();
                chunk.Take(FrameBytes).CopyTo(frames.AsMemory(filled));
                if ((filled = (filled + FrameBytes) % frames.Length) == 0)
                {
                    yield return frames;
                }
            }
        }

        yield return frames.AsMemory(0, filled);
    }

    private XdfStream? SenderOf(XdfChunks chunk) =>
        chunk.Tag == XdfTag.Samples ? _streams.GetValueOrDefault(chunk.StreamId) : null;

    private void FindStreams()
    {
        using var chunk = new XdfChunks(Path);
        while (chunk.Next())
        {
            switch (chunk.Tag, _streams.GetValueOrDefault(chunk.StreamId))
            {
                case (XdfTag.StreamHeader, null) when _streams.Count < MostStreams:
                    Limits.CheckTableSize(Path, chunk.Size);
                    string header = WindowsFallback.Utf8.GetString(chunk.Take(chunk.Size).Span);
                    _streams[chunk.StreamId] = new XdfStream(Path, chunk.StreamId, header);
                    break;
                case (XdfTag.Samples, { } stream):
                    stream.Bytes += chunk.Size;
                    break;
                case (XdfTag.ClockOffset, { } stream):
                    stream.AddOffset(chunk);
                    break;
            }
        }

        if (chunk.IsCut)
        {
            Notices.Add(Notice.Warning(
                Path, $"the file is cut short (truncated) or damaged after byte {chunk.End}. Reading what is before."));
        }
    }

    /// <summary>Gathers the times of the signal and the markers, and counts the signal's samples.</summary>
    private long Scan(SampleClock clock, List<(double Time, string Label)> markers)
    {
        using var chunk = new XdfChunks(Path);
        long rows = 0;
        while (chunk.Next())
        {
            if (SenderOf(chunk) is not { } stream || (stream.IsSignal && stream != _signal))
            {
                continue;
            }

            for (long left = chunk.TakeCount(); left > 0; left--)
            {
                double time = stream.TakeTime(chunk);
                if (stream == _signal)
                {
                    chunk.Take(stream.Channels.Length * stream.Coding!.Value.Bytes);
                    clock.Add(rows++, time);
                    continue;
                }

                string[] values = [.. stream.Channels.Select(_ => stream.Coding is { } coding
                    ? coding.Read(chunk.Take(coding.Bytes).Span).ToString(CultureInfo.InvariantCulture)
                    : EdfHeader.Decode(chunk.Take(chunk.TakeCount()).Span))];
                markers.AddRange(markers.Count <= Limits.MaxRows && double.IsFinite(time) ? [(time, values[0])] : []);
            }
        }

        return rows;
    }
}
