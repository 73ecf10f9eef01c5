using System.Runtime.InteropServices;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Viewer.Review;

/// <summary>A signal at 250 Hz in a scratch file, so that any page of any format is one read away.</summary>
internal sealed class SignalCache : IDisposable
{
    private readonly FileStream _file;

    public SignalCache(EegSignal signal, IProgress<double>? progress)
    {
        string path = Path.GetTempFileName();
        _file = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);

        // Nameless from the start, so that a kill leaves nobody's EEG behind.
        File.Delete(path);
        float[] samples = [];
        foreach (SignalBlock<double> block in signal.Read(Sampling.RateHz))
        {
            ReadOnlySpan<double> microvolts = block.Samples.Span;
            samples = samples.Length < microvolts.Length ? new float[microvolts.Length] : samples;
            for (int i = 0; i < microvolts.Length; i++)
            {
                samples[i] = block.IsGap ? float.NaN : (float)microvolts[i];
            }

            _file.Write(MemoryMarshal.AsBytes(samples.AsSpan(0, microvolts.Length)));
            progress?.Report(block.Progress);
        }
    }

    /// <summary>Microvolts; NaN in gaps and beyond both ends.</summary>
    public double[] Read(long first, int count)
    {
        float[] samples = new float[count];
        Array.Fill(samples, float.NaN);
        _file.Position = Math.Max(first, 0) * sizeof(float);
        Span<byte> wanted = MemoryMarshal.AsBytes(samples.AsSpan((int)Math.Clamp(-first, 0, count)));
        _file.ReadAtLeast(wanted, wanted.Length, throwOnEndOfStream: false);
        return Array.ConvertAll(samples, sample => (double)sample);
    }

    public void Dispose() => _file.Dispose();
}
