using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// The model in use and the one before it. Nothing unverified is stored or used. These calls are not sliced, and they
/// allocate: they are for start-up and for a change of model.
/// </summary>
internal sealed class ModelSlots
{
    private readonly TwinFile _file;

    public ModelSlots(IStorage storage)
    {
        _file = new TwinFile(storage, Files.Model);
        byte[]? image = Sound(_file.ReadCurrent());
        if (image == null && (image = ReadPrevious()) != null)
        {
            _file.FallBack();
        }

        Current = image == null ? null : new DeviceModel(image, image.Length);
        NotePrevious();
    }

    public DeviceModel? Current { get; private set; }

    /// <summary>0 when the other slot holds no sound model.</summary>
    public int PreviousLength { get; private set; }

    public int PreviousChecksum { get; private set; }

    public bool IsCurrent(int checksum) => Current != null && Current.Checksum == checksum;

    public byte[]? ReadPrevious() => Sound(_file.ReadPrevious());

    /// <summary>Makes a verified image the current model. On failure the current one stays.</summary>
    public bool TryInstall(byte[] image)
    {
        bool isStored = _file.TryWrite(image);
        PreviousLength = isStored && Current != null ? Current.Length : 0;
        PreviousChecksum = isStored && Current != null ? Current.Checksum : 0;
        if (isStored)
        {
            // Let go first, so that the collector can use the old model's room.
            Current = null;
            Current = new DeviceModel(image, image.Length);
        }

        return isStored;
    }

    private static byte[]? Sound(byte[]? image) =>
        image != null && DeviceModel.Verify(image, image.Length) == ImageFault.None ? image : null;

    private void NotePrevious()
    {
        byte[]? image = ReadPrevious();
        if (image != null)
        {
            PreviousLength = image.Length;
            PreviousChecksum = LittleEndian.ReadInt32(image, image.Length - DeviceModel.ChecksumBytes);
        }
    }
}
