namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// A few small slots that outlast a power cut, for a medium on which writing one costs much less than an append to a
/// long file. No call throws for a failure of the medium.
/// </summary>
public interface IJournal
{
    int Slots { get; }

    /// <summary>The most that a slot holds.</summary>
    int SlotBytes { get; }

    /// <summary>Replaces what a slot holds. A power cut leaves the old bytes, the new ones, or none.</summary>
    bool TryWrite(int slot, byte[] bytes, int count);

    /// <summary>Copies what a slot holds, and returns its length; 0 if it is empty or cannot be read.</summary>
    int Read(int slot, byte[] buffer);
}
