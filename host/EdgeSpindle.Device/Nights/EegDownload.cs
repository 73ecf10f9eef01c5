using EdgeSpindle.Core.Protocol;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>Copies the EEG that a board holds of a night into the folder of that night's log.</summary>
public sealed class EegDownload(BoardClient board)
{
    /// <summary>The name of the file.</summary>
    public const string FileName = "eeg.edf";

    // What has arrived of a night that is running, or whose download broke off.
    private const string PartName = "eeg.part";

    // Ten minutes of EEG, or five seconds of the line.
    private const int BurstBytes = 60_000;
    private const int MostFailures = 10;
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Fetches what the folder does not hold yet, and writes the file. Returns its path; null if neither the board nor
    /// the folder has the night's EEG.
    /// </summary>
    /// <param name="night">Its number.</param>
    /// <param name="logged">Its log, for the date, the gaps and the converter's true rate.</param>
    /// <param name="folder">Where <see cref="NightDownload.Fetch"/> has put that log.</param>
    /// <param name="progress">From 0 to 1.</param>
    public string? Fetch(int night, BoardNight logged, string folder, IProgress<double>? progress = null)
    {
        string path = Path.Combine(folder, FileName), part = Path.Combine(folder, PartName);
        bool isRunning = night == board.Info.RunningNight;
        int length = HeldBytes(night);
        if (length > 0 && (File.Exists(part) || !File.Exists(path)))
        {
            using var file = new FileStream(part, FileMode.Append, FileAccess.Write);
            for (int failures = 0; file.Position < length; file.Flush())
            {
                failures = TakeBurst(night, file, length, progress) ? 0 : failures + 1;
                if (failures == MostFailures)
                {
                    throw new IOException(Invariant(
                        $"The board gives no more of night {night}'s EEG. Check its cable, and download again."));
                }
            }
        }

        if (File.Exists(part) && File.ReadAllBytes(part) is { Length: > 0 } bytes)
        {
            KeptEeg.Save(path, bytes, logged);
        }

        if (!isRunning)
        {
            File.Delete(part);
        }

        return File.Exists(path) ? path : null;
    }

    private int HeldBytes(int night) => board.Info.EegMemory == TimeSpan.Zero
        ? 0
        : Math.Clamp(board.Channel.Ask(FrameType.ReadEeg, [night, 0, 0])[0], 0, NightLogFile.MaxBytes);

    // Stops at the first frame that is missing. False if not even one came.
    private bool TakeBurst(int night, FileStream file, int length, IProgress<double>? progress)
    {
        int start = (int)file.Position, end = Math.Min(length, start + BurstBytes);
        int tag = board.Channel.Ask(FrameType.ReadEeg, [night, start, end - start]).Tag;
        while (file.Position < end && board.Channel.Receive(Silence) is { } frame)
        {
            if (frame.Type != FrameType.Eeg || frame.Tag != tag || frame[0] < file.Position)
            {
                continue;
            }

            if (frame[0] > file.Position)
            {
                break;
            }

            file.Write(frame.Payload.AsSpan(4));
            progress?.Report((double)file.Position / length);
        }

        return file.Position > start;
    }
}
