using System.Globalization;
using System.Text;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>One ADS1299 input in a BDF+ file.</summary>
/// <param name="Label">Up to 16 ASCII characters, such as "EEG Fpz-M1".</param>
/// <param name="Gain">The amplifier gain that its codes were taken at.</param>
public sealed record BdfChannel(string Label, int Gain = Sampling.Gain)
{
    /// <summary>The range of a channel that does not hold codes.</summary>
    internal int? RangeUv { get; init; }

    internal int FullScaleUv => RangeUv ?? Sampling.FullScaleUv * Sampling.Gain / Gain;
}

/// <summary>
/// Records raw 24-bit codes and annotations as BDF+. The file is complete after every second of signal, so a killed
/// process loses only the second that it was in. Not safe for several threads.
/// </summary>
public sealed class BdfWriter : IDisposable
{
    private const int SampleBytes = 3;
    private const int AnnotationBytes = 300;

    private readonly FileStream _file;
    private readonly Queue<byte[]> _annotations = new();
    private readonly int[] _lastFrame;
    private readonly byte[] _record;
    private readonly int _rateHz;
    private readonly long _dataOffset;
    private readonly double _fraction;
    private long _records;
    private bool _isClosed;

    /// <summary>Creates the file, and its folder if need be. An existing file is replaced.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="channels">The inputs, in the order of each frame's codes.</param>
    /// <param name="start">The clock time of the first frame, if known.</param>
    /// <param name="rateHz">Frames per second.</param>
    public BdfWriter(string path, IReadOnlyList<BdfChannel> channels, DateTime? start, int rateHz = Sampling.RateHz)
    {
        ArgumentOutOfRangeException.ThrowIfZero(channels.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rateHz);
        (_rateHz, _fraction) = (rateHz, EdfLayout.Fraction(start));
        _lastFrame = new int[channels.Count];
        _record = new byte[(channels.Count * rateHz * SampleBytes) + AnnotationBytes];
        byte[] header = EdfLayout.Header(isBdf: true, start, records: -1, channels, rateHz, AnnotationBytes);
        _dataOffset = header.Length;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        _file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        WriteAt(0, header);
    }

    /// <summary>The frames given so far.</summary>
    public long Frames { get; private set; }

    /// <summary>Adds one frame: a code for each channel, clipped to 24 bits.</summary>
    public void Write(ReadOnlySpan<int> codes)
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        ArgumentOutOfRangeException.ThrowIfNotEqual(codes.Length, _lastFrame.Length);
        codes.CopyTo(_lastFrame);
        RepeatFrame();
    }

    /// <summary>
    /// Keeps time across lost frames by repeating the last one, and marks them "BAD_gap", which MNE leaves out of
    /// its analyses. The file stays continuous, because EDFlib does not open discontinuous ones.
    /// </summary>
    public void WriteGap(long frames)
    {
        if (frames > 0)
        {
            Annotate(
                new ScoredEvent((double)Frames / _rateHz, (double)(Frames + frames) / _rateHz, EdfLayout.GapLabel));
        }

        for (long frame = 0; frame < frames; frame++)
        {
            RepeatFrame();
        }
    }

    /// <summary>
    /// Adds an annotation, past or future, in seconds from the first frame. It is stored with the next second.
    /// </summary>
    public void Annotate(ScoredEvent annotation)
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        _annotations.Enqueue(EdfLayout.Annotation(annotation, _fraction));
    }

    /// <summary>Fills the last second as a gap, stores the remaining annotations and closes the file.</summary>
    public void Dispose()
    {
        if (_isClosed)
        {
            return;
        }

        try
        {
            WriteGap(Frames == 0 ? _rateHz : (_rateHz - (Frames % _rateHz)) % _rateHz);

            // An annotation may stand in any record, so those left over go where there is room.
            byte[] area = new byte[AnnotationBytes];
            for (long record = _records; record > 0 && _annotations.Count > 0; record--)
            {
                long offset = _dataOffset + (record * _record.Length) - AnnotationBytes;
                _file.Position = offset;
                _file.ReadExactly(area);
                MoveAnnotations(area.AsSpan(area.AsSpan().LastIndexOfAnyExcept((byte)0) + 2));
                WriteAt(offset, area);
            }

            while (_annotations.Count > 0)
            {
                WriteGap(_rateHz);
            }

            _file.Flush(flushToDisk: true);
        }
        finally
        {
            _isClosed = true;
            _file.Dispose();
        }
    }

    private void RepeatFrame()
    {
        int place = (int)(Frames++ % _rateHz);
        for (int channel = 0; channel < _lastFrame.Length; channel++)
        {
            int code = Math.Clamp(_lastFrame[channel], -Sampling.FullScaleCode, Sampling.FullScaleCode - 1);
            int offset = ((channel * _rateHz) + place) * SampleBytes;
            (_record[offset], _record[offset + 1], _record[offset + 2]) =
                ((byte)code, (byte)(code >> 8), (byte)(code >> 16));
        }

        if (place == _rateHz - 1)
        {
            WriteRecord();
        }
    }

    private void WriteRecord()
    {
        Span<byte> area = _record.AsSpan(^AnnotationBytes);
        area.Clear();
        byte[] onset = EdfLayout.RecordOnset(_records + _fraction);
        onset.CopyTo(area);
        MoveAnnotations(area[onset.Length..]);

        // Data first: the header never promises a record that is not there.
        WriteAt(_dataOffset + (_records * _record.Length), _record);
        _records++;
        WriteAt(EdfHeader.RecordCountOffset,
            Encoding.ASCII.GetBytes(_records.ToString(CultureInfo.InvariantCulture).PadRight(8)));
    }

    private void MoveAnnotations(Span<byte> room)
    {
        while (_annotations.TryPeek(out byte[]? list) && list.Length < room.Length)
        {
            _annotations.Dequeue().CopyTo(room);
            room = room[list.Length..];
        }
    }

    private void WriteAt(long offset, ReadOnlySpan<byte> bytes) =>
        RandomAccess.Write(_file.SafeFileHandle, bytes, offset);
}
