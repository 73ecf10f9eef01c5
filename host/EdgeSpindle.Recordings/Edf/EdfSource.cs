using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace EdgeSpindle.Recordings;

/// <summary>
/// The signals of an EDF or BDF file. Stored values outside the declared digital range are not clipped.
/// </summary>
internal sealed class EdfSource : SignalSource
{
    // Up to this size whole records are read, many at once; of larger ones, only the wanted channels.
    private const int SmallRecordBytes = 8192;
    private const int BatchBytes = 1 << 18;

    // Time stamps are rounded by their writers, so a smaller step is not a gap.
    private const double LeastGapSeconds = 0.002;

    private readonly EdfHeader _header;
    private readonly EdfSignal[] _signals;
    private readonly List<Stretch> _stretches = [];

    // Gaps that BdfWriter filled to keep its file continuous.
    private readonly RecordingGap[] _filledGaps = [];

    private EdfSource(EdfHeader header, EdfSignal[] signals, RecordingOptions options)
    {
        (_header, _signals, Format) = (header, signals, header.Format);
        HasAnnotations = signals.Length < header.Signals.Count;
        if (!(header.RecordSeconds >= 1e-7))
        {
            throw header.Damaged("it has signals but its records have no duration, so their rate is unknown");
        }

        Limits.CheckDuration(header.Path, header.Records * header.RecordSeconds);
        Notices.AddRange(header.Notices);
        using (Stream stream = InputFile.Open(header.Path))
        {
            double origin = EdfAnnotations.FirstOnset(header, stream);
            Start = header.Start?.AddSeconds(origin);
            FindStretches(stream, origin);
        }

        DurationSeconds = _stretches[^1].StartSeconds + (_stretches[^1].Records * header.RecordSeconds);
        Limits.CheckDuration(header.Path, DurationSeconds.Value);
        if (header.IsOwn && HasAnnotations && Gaps.Count == 0)
        {
            _filledGaps = [.. EdfAnnotations.ReadScoring(header.Path, new ScoringOptions()).Events
                .Where(mark => mark.Label == EdfLayout.GapLabel && mark.StartSeconds < DurationSeconds)
                .Select(mark => new RecordingGap(mark.StartSeconds, Math.Min(mark.EndSeconds, DurationSeconds.Value)))];
            Gaps.AddRange(_filledGaps);
        }

        Channels.AddRange(signals.Select(Describe));
        if (Channels.FindAll(channel => channel.Fault is not null) is [_, ..] faulty)
        {
            string names = string.Join(", ", faulty.Take(8).Select(channel => Refusal.Quote(channel.Label)));
            Notices.Add(Notice.Warning(header.Path, $"the header gives no valid range for {names}"
                + $"{(faulty.Count > 8 ? " and others" : "")}. Such channels cannot be used."));
        }

        WarnOfIgnoredRate(header.Path, options);
    }

    /// <summary>Null if the file holds only annotations.</summary>
    public static EdfSource? Open(string path, RecordingOptions options)
    {
        EdfHeader header = EdfHeader.Read(path);
        EdfSignal[] signals = [.. header.Signals.Where(signal => !signal.IsAnnotations)];
        return signals.Length == 0 ? null : new EdfSource(header, signals, options);
    }

    public override long Length(int channel) => _stretches.Aggregate(0L, (position, stretch) =>
        Math.Max(position, FirstSample(stretch, channel)) + (stretch.Records * _signals[channel].PerRecord));

    public override IEnumerable<ReadOnlyMemory<double>> Read(Term[] terms)
    {
        using Stream stream = InputFile.Open(_header.Path);
        int perRecord = _signals[terms[0].Channel].PerRecord;
        bool isSmall = _header.RecordBytes <= SmallRecordBytes;
        int batch = isSmall ? (int)Math.Min(BatchBytes / _header.RecordBytes, BlockSamples / perRecord) : 1;
        byte[] bytes = new byte[BatchBytes];
        double[] samples = new double[BlockSamples];
        long position = 0;
        int nextGap = 0;
        foreach (Stretch stretch in _stretches)
        {
            foreach (ReadOnlyMemory<double> gap in MissingSamples(FirstSample(stretch, terms[0].Channel) - position))
            {
                position += gap.Length;
                yield return gap;
            }

            long end = stretch.FirstRecord + stretch.Records;
            for (long record = stretch.FirstRecord; record < end; record += batch)
            {
                int records = (int)Math.Min(batch, end - record);
                for (int first = 0; first < perRecord; first += BlockSamples)
                {
                    Memory<double> block = samples.AsMemory(0, records * Math.Min(BlockSamples, perRecord - first));
                    block.Span.Clear();
                    if (isSmall)
                    {
                        AddRecords(
                            stream, record, terms, bytes.AsSpan(0, records * (int)_header.RecordBytes), block.Span);
                    }
                    else
                    {
                        AddPart(stream, record, first, terms, bytes, block.Span);
                    }

                    Blank(block.Span, position, Channels[terms[0].Channel].RateHz!.Value, ref nextGap);
                    position += block.Length;
                    yield return block;
                }
            }
        }
    }

    public override double?[] Means(IProgress<double>? progress)
    {
        using Stream file = InputFile.Open(_header.Path);
        file.Position = _header.DataOffset;
        using var stream = new BufferedStream(file, BatchBytes);
        byte[] bytes = new byte[BlockSamples * _header.SampleBytes];
        double[] sums = new double[_header.Signals.Count];
        for (long record = 0; record < _header.Records; record++)
        {
            for (int index = 0; index < sums.Length; index++)
            {
                for (int left = _header.Signals[index].PerRecord; left > 0; left -= BlockSamples)
                {
                    Span<byte> part = bytes.AsSpan(0, Math.Min(left, BlockSamples) * _header.SampleBytes);
                    stream.ReadExactly(part);
                    sums[index] += Sum(part, _header.SampleBytes);
                }
            }

            progress?.Report((record + 1.0) / _header.Records);
        }

        return [.. _header.Signals.Zip(sums).Where(pair => !pair.First.IsAnnotations).Select(pair =>
            pair.First is { IsCalibrated: true, PerRecord: > 0 } signal
                ? (pair.Second / (_header.Records * signal.PerRecord) * signal.Gain) + signal.Offset
                : (double?)null)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Stored(ReadOnlySpan<byte> bytes, int offset, int sampleBytes) => sampleBytes == 2
        ? BinaryPrimitives.ReadInt16LittleEndian(bytes.Slice(offset, 2))
        : BinaryPrimitives.ReadUInt16LittleEndian(bytes.Slice(offset, 2)) | ((sbyte)bytes[offset + 2] << 16);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Sum(ReadOnlySpan<byte> bytes, int sampleBytes)
    {
        long sum = 0;
        for (int offset = 0; offset < bytes.Length; offset += sampleBytes)
        {
            sum += Stored(bytes, offset, sampleBytes);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Term term, ReadOnlySpan<byte> bytes, Span<double> samples)
    {
        double gain = _signals[term.Channel].Gain * term.Weight, offset = _signals[term.Channel].Offset * term.Weight;
        int sampleBytes = _header.SampleBytes;
        for (int index = 0; index < samples.Length; index++)
        {
            samples[index] += (Stored(bytes, index * sampleBytes, sampleBytes) * gain) + offset;
        }
    }

    private void AddRecords(Stream stream, long firstRecord, Term[] terms, Span<byte> bytes, Span<double> samples)
    {
        _header.ReadData(stream, firstRecord, 0, bytes);
        foreach (Term term in terms)
        {
            EdfSignal signal = _signals[term.Channel];
            for (int record = 0; record * signal.PerRecord < samples.Length; record++)
            {
                int offset = (int)((record * _header.RecordBytes) + signal.ByteOffset);
                Add(term, bytes[offset..], samples.Slice(record * signal.PerRecord, signal.PerRecord));
            }
        }
    }

    private void AddPart(
        Stream stream, long record, int first, Term[] terms, Span<byte> bytes, Span<double> samples)
    {
        foreach (Term term in terms)
        {
            long offset = _signals[term.Channel].ByteOffset + ((long)first * _header.SampleBytes);
            _header.ReadData(stream, record, offset, bytes[..(samples.Length * _header.SampleBytes)]);
            Add(term, bytes, samples);
        }
    }

    private void Blank(Span<double> samples, long position, double rateHz, ref int nextGap)
    {
        for (; nextGap < _filledGaps.Length; nextGap++)
        {
            double first = Math.Round(_filledGaps[nextGap].StartSeconds * rateHz) - position;
            double end = Math.Round(_filledGaps[nextGap].EndSeconds * rateHz) - position;
            Range inBlock = (int)Math.Clamp(first, 0, samples.Length)..(int)Math.Clamp(end, 0, samples.Length);
            samples[inBlock].Fill(double.NaN);
            if (end > samples.Length)
            {
                return;
            }
        }
    }

    private RecordingChannel Describe(EdfSignal signal) => new(
        signal.Label,
        Math.Round(signal.PerRecord / _header.RecordSeconds, 9),
        signal.Unit,
        signal.PerRecord * _header.Records)
    {
        Fault = signal.IsCalibrated
            ? null
            : "its digital or physical range is empty or no number. Choose another with --channel.",
    };

    private long FirstSample(Stretch stretch, int channel) =>
        (long)Math.Round(stretch.StartSeconds * Channels[channel].RateHz!.Value);

    private void FindStretches(Stream stream, double origin)
    {
        long first = 0;
        double start = 0;
        for (long record = 1; _header.IsDiscontinuous && record < _header.Records; record++)
        {
            double expected = start + ((record - first) * _header.RecordSeconds);
            double? onset = EdfAnnotations.RecordOnset(_header, stream, record) - origin;
            if (!(onset > expected - (_header.RecordSeconds / 2)))
            {
                throw Refusal.Of(_header.Path, $"record {record + 1} of this discontinuous file has no time stamp, or "
                    + "one before the previous record's end, so its gaps cannot be placed. Export the file again.");
            }

            if (onset - expected >= LeastGapSeconds)
            {
                _stretches.Add(new Stretch(first, record - first, start));
                Gaps.Add(new RecordingGap(expected, onset.Value));
                Limits.CheckGaps(_header.Path, Gaps.Count);
                (first, start) = (record, onset.Value);
            }
        }

        _stretches.Add(new Stretch(first, _header.Records - first, start));
    }

    private readonly record struct Stretch(long FirstRecord, long Records, double StartSeconds);
}
