using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>Reads the log that a board keeps of a night. A cut or damaged log gives all that it still holds.</summary>
public static class NightLogFile
{
    /// <summary>More than any board's storage.</summary>
    public const int MaxBytes = 64 << 20;

    // The epochs of a log follow each other, so one this far from the first cannot be real: about 350 days.
    private const int MostEpochs = 1 << 20;

    /// <summary>Whether a file starts as a night log does.</summary>
    public static bool IsLog(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        return reader.ReadBytes(Frame.HeaderBytes) is [Frame.Sync, _, (byte)FrameType.LogHeader, _, _, byte check] start
            && check == Frame.HeaderCheck(start, 0);
    }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidDataException">It is too large, or in a newer format.</exception>
    public static BoardNight Read(string path) => new FileInfo(path).Length <= MaxBytes
        ? Read(File.ReadAllBytes(path), path)
        : throw new InvalidDataException($"{path} is larger than any night log. Download the night again.");

    /// <summary>Reads a log from memory.</summary>
    /// <param name="log">Its bytes.</param>
    /// <param name="source">What to call it.</param>
    /// <exception cref="InvalidDataException">It is in a newer format.</exception>
    public static BoardNight Read(byte[] log, string source)
    {
        List<ReceivedFrame> frames = Frames(log);
        if (frames.Find(frame => frame.Version != Frame.LogVersion) is { } newer)
        {
            throw new InvalidDataException($"{source} is a night log of version {newer.Version}. Update EdgeSpindle.");
        }

        ReceivedFrame? header = frames is [{ Type: FrameType.LogHeader, Payload.Length: >= 12 } first, ..]
            ? first
            : null;
        var night = new NightBuilder
        {
            RememberedStart = header?.Payload.Length > 16 ? EventDecoder.WallTime(header.Payload.AsSpan(16)) : null,
        };
        long firstSample = (long)Math.Clamp(header?[2] ?? 0, 0, MostEpochs) * Sampling.EpochSamples;
        var decoder = new EventDecoder(night, firstSample);
        bool isDamaged = header is null;
        int expectedTag = 0;
        foreach (ReceivedFrame frame in frames)
        {
            isDamaged |= frame.Tag != expectedTag;
            expectedTag = (frame.Tag + 1) & 0xFF;
            if (frame.Type is FrameType.LogEvents or FrameType.LogExperiment)
            {
                isDamaged |= !decoder.TryDecode(frame.Payload);
            }
            else if (frame.Type == FrameType.LogFull)
            {
                night.OnWarning($"{BoardWarnings.StorageFull}, so the log ends before the night did.");
            }
        }

        ReadHealth(frames, firstSample, night);

        // A power cut is the usual end of a night, and may tear the last frame: that is no damage.
        int soundBytes = frames.Sum(frame => Frame.HeaderBytes + frame.Payload.Length + Frame.ChecksumBytes);
        if (isDamaged || log.Length - soundBytes > Frame.MaxBytes)
        {
            night.OnWarning("Parts of the log are damaged, and their events are missing.");
        }

        BoardNight read = night.ToNight(source, header?[1] ?? 0);
        return read.Result.DurationS <= (double)MostEpochs * Sampling.EpochSeconds
            ? read
            : throw new InvalidDataException($"{source} claims to last for over 350 days, so it is no night log.");
    }

    private static void ReadHealth(List<ReceivedFrame> frames, long firstSample, NightBuilder night)
    {
        List<ReceivedFrame> reports =
            frames.FindAll(one => one.Type == FrameType.LogHealth && one.Payload.Length >= 16);
        foreach (ReceivedFrame report in reports.Where(report => report[0] >= 0 && report[1] > 0))
        {
            night.OnBattery(firstSample + ((long)report[0] * Sampling.EpochSamples), report[1]);
        }

        if (reports is not [.., var last])
        {
            return;
        }

        var troubles = (BoardTroubles)last[2];
        if (troubles.HasFlag(BoardTroubles.BatteryLow))
        {
            night.OnWarning(Invariant($"{BoardWarnings.BatterySpent}, at {last[1] / 1000.0:0.00} V."));
        }

        if (last[3] >= Sampling.RateHz)
        {
            night.OnWarning(
                Invariant($"The board was behind for {last[3] / Sampling.RateHz} s in all, and gave no alerts then."));
        }

        if (troubles.HasFlag(BoardTroubles.Overloaded))
        {
            night.OnWarning("The board was overloaded. If the night has many gaps, many spindles are missing too.");
        }
    }

    internal static List<ReceivedFrame> Frames(ReadOnlySpan<byte> log)
    {
        var decoder = new FrameDecoder();
        List<ReceivedFrame> frames = [];
        while (true)
        {
            if (ReceivedFrame.Take(decoder) is { } frame)
            {
                frames.Add(frame);
            }
            else if (!log.IsEmpty)
            {
                Span<byte> room = decoder.Bytes.AsSpan(decoder.MakeRoom());
                int count = Math.Min(room.Length, log.Length);
                log[..count].CopyTo(room);
                decoder.Accept(count);
                log = log[count..];
            }
            else if (!decoder.Abandon())
            {
                return frames;
            }
        }
    }
}
