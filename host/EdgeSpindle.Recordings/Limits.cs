namespace EdgeSpindle.Recordings;

/// <summary>What the readers accept. Past these they throw <see cref="InvalidDataException"/>.</summary>
public static class Limits
{
    /// <summary>
    /// The lowest rate of an EEG channel: the spindle band and its neighbours must fit below half of it.
    /// </summary>
    public const double MinRateHz = 50;

    /// <summary>The highest rate of an EEG channel.</summary>
    public const double MaxRateHz = 100_000;

    /// <summary>The longest recording or scoring, gaps included.</summary>
    public const int MaxDays = 14;

    /// <summary>The most channels of a recording, and columns of a text file.</summary>
    public const int MaxChannels = 2048;

    /// <summary>The most gaps in a recording.</summary>
    public const int MaxGaps = 500_000;

    /// <summary>The most annotations of a scoring, or rows of a table that is not a signal.</summary>
    public const int MaxRows = 500_000;

    /// <summary>The largest scoring, wavelet table or list. Recordings may be of any size.</summary>
    public const int MaxTableMegabytes = 32;

    /// <summary>The longest line of text.</summary>
    public const int MaxLineCharacters = 65_536;

    internal const double MaxSeconds = MaxDays * 86_400.0;

    // EEG packs to a half or a tenth. Only a flat signal comes near this ratio, and a crafted file reaches 1000.
    private const int MaxPackingRatio = 200;
    private const int FreelyUnpackedMegabytes = 256;

    internal static void CheckUnpacked(string path, long packedBytes, long unpackedBytes)
    {
        if (unpackedBytes > (FreelyUnpackedMegabytes << 20) + (MaxPackingRatio * packedBytes))
        {
            throw Refusal.Of(path, $"it unpacks to more than the limit of {FreelyUnpackedMegabytes} MB and "
                + $"{MaxPackingRatio} times its size. If it is a recording, unpack it first.");
        }
    }

    internal static void CheckDuration(string path, double seconds)
    {
        if (!(Math.Abs(seconds) <= MaxSeconds))
        {
            throw Refusal.Of(path, $"its times span more than the limit of {MaxDays} days. "
                + "Check its rate and times, or split it.");
        }
    }

    internal static void CheckRows(string path, int count)
    {
        if (count > MaxRows)
        {
            throw Refusal.Of(path, $"it has more than the limit of {MaxRows} rows or annotations. Split it.");
        }
    }

    internal static void CheckGaps(string path, int count)
    {
        if (count > MaxGaps)
        {
            throw Refusal.Of(path, $"it has more than the limit of {MaxGaps} gaps. Check its time stamps.");
        }
    }

    internal static void CheckTableSize(string path, long bytes)
    {
        if (bytes > MaxTableMegabytes << 20)
        {
            throw Refusal.Of(path, $"it is larger than the limit of {MaxTableMegabytes} MB for a scoring or table. "
                + "Check that it is the right file.");
        }
    }
}
