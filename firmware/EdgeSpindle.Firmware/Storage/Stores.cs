namespace EdgeSpindle.Firmware.Storage;

/// <summary>All that a board keeps. Only the EEG goes with the power.</summary>
internal sealed class Stores
{
    public Stores(IStorage storage, Fittings fittings)
    {
        Models = new ModelSlots(storage);
        Settings = new SettingsStore(storage);
        Nights = new NightShelf(storage);
        Tail = new LogTail(Nights, fittings.Journal);
        Eeg = new EegMemory(fittings.EegSeconds);
    }

    public ModelSlots Models { get; }

    public SettingsStore Settings { get; }

    public NightShelf Nights { get; }

    public LogTail Tail { get; }

    public EegMemory Eeg { get; }
}
