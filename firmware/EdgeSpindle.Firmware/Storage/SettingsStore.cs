using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>The settings in force: the stored ones if they are sound, or else the defaults.</summary>
internal sealed class SettingsStore
{
    private readonly TwinFile _file;
    private readonly byte[][] _drafts = new byte[BoardSettings.Total + 1][];

    public SettingsStore(IStorage storage)
    {
        for (int count = BoardSettings.Count; count < _drafts.Length; count++)
        {
            _drafts[count] = new byte[4 * count];
        }

        _file = new TwinFile(storage, Files.Settings);
        byte[]? stored = _file.ReadCurrent();
        if (stored != null)
        {
            Current.Read(stored, 0, stored.Length);
        }

        if (Current.TryFindFault(out _))
        {
            Current = new BoardSettings();
        }
    }

    public BoardSettings Current { get; } = new();

    /// <summary>Settings as they are stored and sent. The bytes last until the next call.</summary>
    public byte[] BytesOf(BoardSettings settings)
    {
        byte[] bytes = _drafts[settings.NeededCount];
        settings.Write(bytes);
        return bytes;
    }

    /// <summary>Stores sound settings, if they are new, and puts them in force. On failure the old ones stay.</summary>
    public bool TrySave(BoardSettings settings)
    {
        if (!Current.IsSameAs(settings) && !_file.TryWrite(BytesOf(settings)))
        {
            return false;
        }

        Current.CopyFrom(settings);
        return true;
    }
}
