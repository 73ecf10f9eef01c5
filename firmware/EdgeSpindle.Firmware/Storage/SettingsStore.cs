using System;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>The settings in force: the stored ones if they are sound, or else the defaults.</summary>
internal sealed class SettingsStore
{
    private readonly TwinFile _file;
    private readonly byte[] _draft = new byte[BoardSettings.Bytes];

    public SettingsStore(IStorage storage)
    {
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

        Current.Write(Bytes);
    }

    public BoardSettings Current { get; } = new();

    /// <summary>The same, as they are sent.</summary>
    public byte[] Bytes { get; } = new byte[BoardSettings.Bytes];

    /// <summary>Stores sound settings and puts them in force. On failure the old ones stay.</summary>
    public bool TrySave(BoardSettings settings)
    {
        settings.Write(_draft);
        if (!_file.TryWrite(_draft))
        {
            return false;
        }

        Array.Copy(_draft, Bytes, Bytes.Length);
        Current.Read(Bytes, 0, Bytes.Length);
        return true;
    }
}
