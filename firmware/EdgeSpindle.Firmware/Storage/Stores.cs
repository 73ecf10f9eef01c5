namespace EdgeSpindle.Firmware.Storage;

/// <summary>All that a board keeps without power, as found at start-up.</summary>
internal sealed class Stores
{
    public Stores(IStorage storage)
    {
        Models = new ModelSlots(storage);
        Settings = new SettingsStore(storage);
        Nights = new NightShelf(storage);
    }

    public ModelSlots Models { get; }

    public SettingsStore Settings { get; }

    public NightShelf Nights { get; }
}
