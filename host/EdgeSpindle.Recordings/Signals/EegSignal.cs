using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>
/// One EEG channel or derivation in µV. Each enumeration streams it from the file anew, and several may run at once.
/// </summary>
public sealed class EegSignal
{
    private readonly Term[] _terms;
    private readonly long _missingBefore, _skipped;

    internal EegSignal(Recording recording, string label, double rateHz, Term[] terms, long missingBefore = 0)
    {
        (Recording, Label, RateHz, _terms, _missingBefore) = (recording, label, rateHz, terms, missingBefore);
        Samples = missingBefore + recording.Source.Length(terms[0].Channel);
    }

    private EegSignal(EegSignal whole, long skipped, long samples)
        : this(whole.Recording, whole.Label, whole.RateHz, whole._terms, whole._missingBefore) =>
        (_skipped, Samples, AmplitudeUv, Notices) = (skipped, samples, whole.AmplitudeUv, whole.Notices);

    /// <summary>The file that the signal comes from.</summary>
    public Recording Recording { get; }

    /// <summary>The name of the channel or derivation.</summary>
    public string Label { get; }

    /// <summary>The rate in the file.</summary>
    public double RateHz { get; }

    /// <summary>The length at <see cref="RateHz"/>, gaps included.</summary>
    public long Samples { get; }

    /// <summary>The length, gaps included.</summary>
    public double DurationSeconds => Samples / RateHz;

    /// <summary>The seconds of the recording that <see cref="Cut"/> left out before the first sample.</summary>
    public double CutSeconds => _skipped / RateHz;

    /// <summary>The clock time of the first sample, if the recording has a clock.</summary>
    public DateTime? Start => Recording.Start?.AddSeconds(CutSeconds);

    /// <summary>How many codes <see cref="ReadCodes"/> gives: the duration times 250 Hz, rounded.</summary>
    public long CodeCount => Resampler.Length(Samples, RateHz, Sampling.RateHz);

    /// <summary>The median standard deviation of the first five minutes' seconds that are not flat; else 0.</summary>
    public double AmplitudeUv { get; internal set; }

    /// <summary>
    /// What to tell the user: the recording's notices, then the choice of channel and doubts about it.
    /// </summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>Opens a recording and chooses its EEG.</summary>
    public static EegSignal Open(string path, RecordingOptions? options = null, IProgress<double>? progress = null) =>
        Recording.Open(path, options, progress).ChooseEeg();

    /// <summary>The same samples on the time axis of a longer night, or of a clock that is known better.</summary>
    /// <param name="missingBefore">The samples of that night before the file's first. They read as a gap.</param>
    /// <param name="rateHz">The true rate.</param>
    public EegSignal Retime(long missingBefore, double rateHz) =>
        new(Recording, Label, rateHz, _terms, missingBefore) { AmplitudeUv = AmplitudeUv, Notices = Notices };

    /// <summary>A span of the signal, as if nothing else had been recorded. What lies outside it is ignored.</summary>
    public EegSignal Cut(double fromSeconds, double toSeconds)
    {
        long first = (long)Math.Clamp(Math.Round(fromSeconds * RateHz), 0, Samples);
        long end = (long)Math.Clamp(Math.Round(toSeconds * RateHz), first, Samples);
        return new EegSignal(this, _skipped + first, end - first);
    }

    /// <summary>The samples in µV at the file's own rate.</summary>
    public IEnumerable<SignalBlock<double>> Read()
    {
        long position = 0;
        double last = 0;
        double[] held = [];
        foreach (ReadOnlyMemory<double> chunk in Chunks())
        {
            for (ReadOnlyMemory<double> rest = chunk; !rest.IsEmpty;)
            {
                bool isGap = double.IsNaN(rest.Span[0]);
                ReadOnlyMemory<double> run = rest[..RunLength(rest.Span, isGap)];
                rest = rest[run.Length..];
                if (isGap)
                {
                    held = held.Length < run.Length ? new double[run.Length] : held;
                    held.AsSpan(0, run.Length).Fill(last);
                    run = held.AsMemory(0, run.Length);
                }

                last = run.Span[^1];
                yield return new SignalBlock<double>(position, run, isGap, (double)(position + run.Length) / Samples);
                position += run.Length;
            }
        }
    }

    /// <summary>The samples in µV at any rate, through <see cref="Resampler"/>.</summary>
    public IEnumerable<SignalBlock<double>> Read(double rateHz) => Resampler.Convert(Read(), RateHz, rateHz);

    /// <summary>The codes that an ADS1299 at gain 24 and 250 Hz would give for this signal.</summary>
    public IEnumerable<SignalBlock<int>> ReadCodes()
    {
        int[] codes = [];
        foreach (SignalBlock<double> block in Read(Sampling.RateHz))
        {
            int count = block.Samples.Length;
            codes = codes.Length < count ? new int[count] : codes;
            Codes.FromMicrovolts(block.Samples.Span, codes);
            yield return new SignalBlock<int>(block.Start, codes.AsMemory(0, count), block.IsGap, block.Progress);
        }
    }

    internal bool IsSameAs(EegSignal other) => _terms.SequenceEqual(other._terms);

    private IEnumerable<ReadOnlyMemory<double>> Chunks()
    {
        long position = -_skipped;
        foreach (ReadOnlyMemory<double> chunk in MissingChunks().Concat(Recording.Source.Read(_terms)))
        {
            yield return chunk[IndexOf(0)..IndexOf(Samples)];
            if ((position += chunk.Length) >= Samples)
            {
                yield break;
            }

            int IndexOf(long sample) => (int)Math.Clamp(sample - position, 0, chunk.Length);
        }
    }

    private IEnumerable<ReadOnlyMemory<double>> MissingChunks()
    {
        double[] missing = [.. Enumerable.Repeat(double.NaN, (int)Math.Min(_missingBefore, 4096))];
        for (long left = _missingBefore; left > 0; left -= missing.Length)
        {
            yield return missing.AsMemory(0, (int)Math.Min(left, missing.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RunLength(ReadOnlySpan<double> samples, bool missing)
    {
        // Only NaN differs from itself.
        int length = 1;
        while (!missing && length + Vector<double>.Count <= samples.Length
            && new Vector<double>(samples[length..]) is var next && Vector.EqualsAll(next, next))
        {
            length += Vector<double>.Count;
        }

        while (length < samples.Length && double.IsNaN(samples[length]) == missing)
        {
            length++;
        }

        return length;
    }
}
