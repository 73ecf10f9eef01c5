using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>
/// A conversation with one board. A lost command or reply is sent again. A refusal is an <see cref="IOException"/>
/// and lasting silence a <see cref="TimeoutException"/>, each with a message for the user. Not safe for several
/// threads.
/// </summary>
public sealed class BoardClient : IDisposable
{
    /// <summary>Greets the board, and tells a running night the time. The client owns the link from now on.</summary>
    public BoardClient(IBoardLink link)
    {
        Link = link;
        Channel = new FrameChannel(link);
        try
        {
            Info = Refresh();
            SetClock();
        }
        catch
        {
            link.Dispose();
            throw;
        }
    }

    /// <summary>The board's state when it was last asked.</summary>
    public BoardInfo Info { get; private set; }

    /// <summary>How many commands had to be sent again.</summary>
    public int Retries => Channel.Retries;

    internal IBoardLink Link { get; }

    internal FrameChannel Channel { get; }

    /// <summary>Connects through a serial port.</summary>
    public static BoardClient Open(string port) => new(new SerialPortLink(port));

    /// <summary>Asks for the board's state, which also ends any watch.</summary>
    public BoardInfo Refresh() => Info = new BoardInfo(Channel.Ask(FrameType.Hello, [1]));

    /// <summary>
    /// Uploads a model image, going on where an interrupted upload of it stopped. The board verifies it, stores it and
    /// uses it; a night that was running ends, and a new one starts.
    /// </summary>
    /// <exception cref="InvalidDataException">The board finds the image unsound.</exception>
    public void Flash(byte[] image, IProgress<double>? progress = null)
    {
        if (image.Length is < DeviceModel.HeaderBytes or > DeviceModel.MaxImageBytes)
        {
            throw Unsound(ImageFault.WrongLength);
        }

        int checksum = LittleEndian.ReadInt32(image, image.Length - DeviceModel.ChecksumBytes);
        int chunkBytes = Math.Clamp(Info.ChunkBytes, 1, Frame.MaxPayloadBytes - 4);
        int held = Channel.Ask(FrameType.BeginModel, [image.Length, checksum])[0];
        while (held != image.Length)
        {
            int sent = Math.Clamp(held, 0, image.Length);
            held = Channel.Ask(FrameType.ModelChunk, [sent], image[sent..Math.Min(sent + chunkBytes, image.Length)])[0];
            if (held <= sent || held > image.Length)
            {
                throw new IOException($"The board on {Link.Name} does not take the image. Restart it and flash again.");
            }

            progress?.Report((double)held / image.Length);
        }

        var fault = (ImageFault)Channel.Ask(FrameType.CommitModel, [checksum])[0];
        if (fault == ImageFault.UnknownVersion && DeviceModel.Verify(image, image.Length) == ImageFault.None
            && ModelImage.WithVersion(image, DeviceModel.FormatVersion) is var older && !older.SequenceEqual(image))
        {
            // Firmware of version 0.1.0 runs the same classifiers, only without their context.
            Flash(older, progress);
            return;
        }

        if (fault != ImageFault.None)
        {
            throw Unsound(fault);
        }

        AfterChange();
    }

    /// <summary>Swaps the model in use with the one before it.</summary>
    public void Rollback()
    {
        StoredModel previous = Refresh().PreviousModel
            ?? throw new IOException($"The board on {Link.Name} {Refusals.Describe(Refusal.NoPreviousModel)}");
        Channel.Ask(FrameType.Rollback, [previous.Checksum]);
        AfterChange();
    }

    /// <summary>The settings in force.</summary>
    public BoardSettings ReadSettings()
    {
        byte[] words = Channel.Ask(FrameType.ReadSettings, []).Payload;
        var settings = new BoardSettings();
        settings.Read(words, 0, words.Length);
        return settings.TryFindFault(out _)
            ? throw new InvalidDataException(
                $"The board on {Link.Name} has settings that this tool does not know. Update it.")
            : settings;
    }

    /// <summary>Stores settings. A change to what is measured ends a running night, and a new one starts.</summary>
    public void WriteSettings(BoardSettings settings)
    {
        byte[] words = new byte[4 * BoardSettings.Total];
        settings.Write(words);
        Channel.Ask(FrameType.WriteSettings, [], words);
        AfterChange();
        if (settings.NeededCount > BoardSettings.Count && !ReadSettings().IsSameAs(settings))
        {
            throw new IOException(
                $"The board on {Link.Name} has stored only the settings that its firmware knows. Update that.");
        }
    }

    /// <summary>Gives one stimulus now, within the board's ceiling. False if it has only the pin for that.</summary>
    public bool TryStimulus(int volumePercent) =>
        Channel.Ask(FrameType.TryStimulus, [Random.Shared.Next(1, int.MaxValue), volumePercent])[0] != 0;

    /// <summary>Ends the running night, if there is one, and closes its log.</summary>
    public void EndNight()
    {
        if (Refresh().RunningNight is int night)
        {
            Channel.Ask(FrameType.Stop, [night]);
            Refresh();
        }
    }

    /// <inheritdoc/>
    public void Dispose() => Link.Dispose();

    internal void SetClock() => Channel.Ask(FrameType.SetClock, () =>
    {
        long unixMs = Link.WallTime.ToUnixTimeMilliseconds();
        return [(int)unixMs, (int)(unixMs >> 32)];
    });

    private static InvalidDataException Unsound(ImageFault fault) =>
        new($"The board keeps its model, because {ModelImage.Describe(fault)}");

    private void AfterChange()
    {
        Refresh();
        SetClock();
    }
}
