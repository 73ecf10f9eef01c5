using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace EdgeSpindle.Methods.Signals;

/// <summary>
/// A series as long as a recording, in a temporary file, for work that must go over it backwards or more than once.
/// Threads may read at once, and write to different parts.
/// </summary>
public sealed class ScratchSeries : IDisposable
{
    /// <summary>Whole seconds at 128 and 256 Hz, and small enough to stay off the large object heap.</summary>
    public const int BlockSamples = 16384;

    private readonly SafeFileHandle _file;

    /// <summary>Of zeros.</summary>
    public ScratchSeries(int length)
    {
        Length = length;
        try
        {
            // Only its owner can open it, and once its name is gone not even a killed process leaves EEG behind.
            string path = Path.GetTempFileName();
            _file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
            RandomAccess.SetLength(_file, Offset(length));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            _file?.Dispose();
            throw NoRoom(exception);
        }
    }

    public int Length { get; }

    public float[] Read(Range range)
    {
        (int start, int length) = range.GetOffsetAndLength(Length);
        float[] values = new float[length];
        Read(start, values);
        return values;
    }

    public void Read(int start, Span<float> values)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        for (int done = 0; done < bytes.Length;)
        {
            int read = RandomAccess.Read(_file, bytes[done..], Offset(start) + done);
            done += read > 0 ? read : throw new EndOfStreamException();
        }
    }

    public void Write(int start, ReadOnlySpan<float> values)
    {
        try
        {
            RandomAccess.Write(_file, MemoryMarshal.AsBytes(values), Offset(start));
        }
        catch (IOException exception)
        {
            throw NoRoom(exception);
        }
    }

    /// <summary>A range in blocks, first to last or last to first. Each is good until the next is asked for.</summary>
    public IEnumerable<(int Start, Memory<float> Values)> Blocks(Range range, bool lastFirst = false)
    {
        (int first, int length) = range.GetOffsetAndLength(Length);
        float[] buffer = new float[Math.Min(length, BlockSamples)];
        for (int done = 0; done < length; done += BlockSamples)
        {
            Memory<float> values = buffer.AsMemory(0, Math.Min(BlockSamples, length - done));
            int start = first + (lastFirst ? length - done - values.Length : done);
            Read(start, values.Span);
            yield return (start, values);
        }
    }

    /// <summary>Gives the bits that <see cref="Biquad.FilterZeroPhase"/> would, into a series or in place.</summary>
    public void FilterZeroPhase(IReadOnlyList<Biquad> sections, Range range, ScratchSeries into)
    {
        BiquadCascade forwards = new(sections), backwards = new(sections);
        foreach ((int start, Memory<float> values) in Blocks(range))
        {
            forwards.Filter(values.Span);
            into.Write(start, values.Span);
        }

        foreach ((int start, Memory<float> values) in into.Blocks(range, lastFirst: true))
        {
            values.Span.Reverse();
            backwards.Filter(values.Span);
            values.Span.Reverse();
            into.Write(start, values.Span);
        }
    }

    public void Dispose() => _file.Dispose();

    private static long Offset(int index) => (long)index * sizeof(float);

    private static IOException NoRoom(Exception cause) => new(
        $"This method needs a temporary file, and {Path.GetTempPath()} is missing, full or read-only. "
        + $"Name another folder in {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")}.",
        cause);
}
