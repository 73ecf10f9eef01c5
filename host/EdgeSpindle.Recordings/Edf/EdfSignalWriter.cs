using System.Buffers.Binary;

namespace EdgeSpindle.Recordings;

/// <summary>Writes one finished channel as EDF+, in steps of 0.1 µV.</summary>
public static class EdfSignalWriter
{
    /// <summary>Larger values are clipped.</summary>
    public const int FullScaleUv = 3200;

    private const int OnsetBytes = 24, GapBytes = 44;

    /// <summary>Writes the file; use it with <see cref="AtomicFile.Write"/>.</summary>
    /// <param name="stream">Where the file goes. It is left open.</param>
    /// <param name="label">Up to 16 ASCII characters.</param>
    /// <param name="start">The clock time of the first sample, if known.</param>
    /// <param name="rateHz">Samples per second.</param>
    /// <param name="microvolts">At least one sample. The last second is filled as a gap.</param>
    /// <param name="gaps">Where the samples only stand in for lost ones. They are marked "BAD_gap".</param>
    public static void Write(
        Stream stream, string label, DateTime? start, int rateHz, ReadOnlySpan<double> microvolts,
        IEnumerable<RecordingGap> gaps)
    {
        ArgumentOutOfRangeException.ThrowIfZero(microvolts.Length);
        int records = (microvolts.Length + rateHz - 1) / rateHz;
        double fraction = EdfLayout.Fraction(start), endS = (double)microvolts.Length / rateHz;
        var marks = new Queue<byte[]>(gaps.Where(gap => gap.StartSeconds < endS).Append(new RecordingGap(endS, records))
            .Where(gap => gap.EndSeconds > gap.StartSeconds)
            .Select(gap => new ScoredEvent(gap.StartSeconds, gap.EndSeconds, EdfLayout.GapLabel))
            .Select(mark => EdfLayout.Annotation(mark, fraction)));
        int marksEach = (marks.Count + records - 1) / records, annotationBytes = OnsetBytes + (marksEach * GapBytes);
        BdfChannel channel = new(label) { RangeUv = FullScaleUv };
        stream.Write(EdfLayout.Header(isBdf: false, start, records, [channel], rateHz, annotationBytes));
        byte[] record = new byte[(2 * rateHz) + annotationBytes];
        for (int second = 0; second < records; second++)
        {
            Array.Clear(record);
            for (int i = 0; i < rateHz; i++)
            {
                double share = microvolts[Math.Min((second * rateHz) + i, microvolts.Length - 1)] / FullScaleUv;
                BinaryPrimitives.WriteInt16LittleEndian(
                    record.AsSpan(2 * i), (short)Math.Round(short.MaxValue * Math.Clamp(share, -1, 1)));
            }

            List<byte> lists = [.. EdfLayout.RecordOnset(second + fraction)];
            for (int mark = 0; mark < marksEach && marks.TryDequeue(out byte[]? list); mark++)
            {
                lists.AddRange(list);
            }

            lists.CopyTo(record, 2 * rateHz);
            stream.Write(record);
        }
    }
}
