namespace EdgeSpindle.Recordings;

/// <summary>One signal of a recording, as it is stored.</summary>
/// <param name="Label">The name in the file.</param>
/// <param name="RateHz">Null if neither the file nor the options give it.</param>
/// <param name="Unit">As the file spells it; empty if it gives none.</param>
/// <param name="Samples">How many are stored; gaps do not count.</param>
public sealed record RecordingChannel(string Label, double? RateHz, string Unit, long Samples)
{
    /// <summary>Why the channel cannot be read, or null. It is an error only once the channel is chosen.</summary>
    public string? Fault { get; init; }
}

/// <summary>A stretch in which nothing was recorded, in seconds from the first sample.</summary>
/// <param name="StartSeconds">When the signal stops.</param>
/// <param name="EndSeconds">When it resumes.</param>
public readonly record struct RecordingGap(double StartSeconds, double EndSeconds);

/// <summary>One channel's part in a derivation. The weight holds both sign and unit.</summary>
internal readonly record struct Term(int Channel, double Weight);

/// <summary>What each signal format provides. It holds no file open between calls.</summary>
internal abstract class SignalSource
{
    protected const int BlockSamples = 8192;

    private static readonly double[] Missing = [.. Enumerable.Repeat(double.NaN, BlockSamples)];

    public string Format { get; protected init; } = "";

    public DateTime? Start { get; protected init; }

    public double? DurationSeconds { get; protected init; }

    public bool HasAnnotations { get; protected init; }

    public List<RecordingChannel> Channels { get; } = [];

    public List<RecordingGap> Gaps { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>The number of samples that <see cref="Read"/> gives for a channel, gaps included.</summary>
    public abstract long Length(int channel);

    /// <summary>The weighted sum of channels of one rate, with NaN for each missing sample.</summary>
    public abstract IEnumerable<ReadOnlyMemory<double>> Read(Term[] terms);

    public abstract double?[] Means(IProgress<double>? progress);

    protected static IEnumerable<ReadOnlyMemory<double>> MissingSamples(long count)
    {
        for (; count > 0; count -= BlockSamples)
        {
            yield return Missing.AsMemory(0, (int)Math.Min(count, BlockSamples));
        }
    }
}
