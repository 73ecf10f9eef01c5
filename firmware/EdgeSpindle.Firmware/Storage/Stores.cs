namespace EdgeSpindle.Firmware.Storage;

/// <summary>All that a board keeps without power, as found at start-up.</summary>
internal sealed class Stores
{
    public Stores(IStorage storage, IJournal? journal)
    {
        Models = new ModelSlots(storage);
        Settings = new SettingsStore(storage);
        Nights = new NightShelf(storage);
        Tail = new LogTail(Nights, journal);
    }

    public ModelSlots Models { get; }

    public SettingsStore Settings { get; }

    public NightShelf Nights { get; }

    public LogTail Tail { get; }
}
