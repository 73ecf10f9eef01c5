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

    public double? DurationSeconds { get; protected set; }

    /// <summary>How to get a recording of this kind at its full rate.</summary>
    public string? LowRateAdvice { get; protected init; }

    /// <summary>The channels that the file itself marks as bad, or as another signal than EEG.</summary>
    public HashSet<int> Unsuited { get; } = [];

    public bool HasAnnotations { get; protected set; }

    public List<RecordingChannel> Channels { get; } = [];

    public List<RecordingGap> Gaps { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>The number of samples that <see cref="Read"/> gives for a channel, gaps included.</summary>
    public abstract long Length(int channel);

    /// <summary>The weighted sum of channels of one rate, with NaN for each missing sample.</summary>
    public abstract IEnumerable<ReadOnlyMemory<double>> Read(Term[] terms);

    public abstract double?[] Means(IProgress<double>? progress);

    protected void WarnOfIgnoredRate(string path, RecordingOptions options)
    {
        if (options.RateHz is { } given && !Channels.Exists(channel => Math.Abs(channel.RateHz!.Value - given) < 0.01))
        {
            Notices.Add(Notice.Warning(path, $"--rate {given} is ignored, because the header gives the rate."));
        }
    }

    /// <summary>Sets the gaps and the duration, from the samples that are missing before some of the rows.</summary>
    protected (long Row, long Samples)[] PlaceGaps(
        string path, long rows, double rateHz, IEnumerable<(long Row, long Samples)> gaps)
    {
        (long Row, long Samples)[] placed = [.. gaps.Where(gap => gap.Row < rows && gap.Samples > 0)];
        Limits.CheckGaps(path, placed.Length);
        double missing = 0;
        foreach ((long row, long samples) in placed)
        {
            Gaps.Add(new RecordingGap((row + missing) / rateHz, (row + missing + samples) / rateHz));
            missing += samples;
        }

        DurationSeconds = (rows + missing) / rateHz;
        Limits.CheckDuration(path, DurationSeconds.Value);
        return placed;
    }

    protected static IEnumerable<ReadOnlyMemory<double>> MissingSamples(long count)
    {
        for (; count > 0; count -= BlockSamples)
        {
            yield return Missing.AsMemory(0, (int)Math.Min(count, BlockSamples));
        }
    }
}
