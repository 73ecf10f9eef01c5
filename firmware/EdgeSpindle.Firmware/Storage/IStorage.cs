namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// Numbered files that can only grow or go. A call may stall the loop, and never throws for a failure of the medium.
/// A power cut may leave any part of an append, or rubbish in its place, but harms no byte written before.
/// </summary>
public interface IStorage
{
    /// <summary>How many bytes all files together may hold. 1 MiB is enough for 14 nights.</summary>
    int CapacityBytes { get; }

    /// <summary>The lowest number above <paramref name="file"/> that a file has; 0 if there is none.</summary>
    int FindAfter(int file);

    /// <summary>A file's length; 0 if it does not exist.</summary>
    int LengthOf(int file);

    /// <summary>Reads exactly <paramref name="count"/> bytes from <paramref name="position"/> on.</summary>
    bool TryRead(int file, int position, byte[] buffer, int offset, int count);

    /// <summary>Adds to a file, creating it if need be. True means that the bytes will outlast a power cut.</summary>
    bool TryAppend(int file, byte[] buffer, int offset, int count);

    /// <summary>True if the file is gone, or never was.</summary>
    bool TryDelete(int file);
}
