using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>
/// littlefs behind the board's two adapters. The counts are the means of a night on the real library, and the times
/// those of a typical flash chip, during which both cores stand still.
/// </summary>
internal sealed class TimedFlash(Processor processor, IStorage files) : IStorage, IJournal
{
    private const int EraseUs = 60_000, PageUs = 700, PageBytes = 256, SectorBytes = 4096;

    // A write of any file adds this much to its folder's sector, which is erased when that is full.
    private const int CommitBytes = 575;
    private static readonly CallCost Append = new(1_290_000, 2_736), SlotWrite = new(982_000, 2_688);

    private readonly byte[][] _slots = [.. Enumerable.Repeat<byte[]>([], 40)];
    private int _folderBytes;

    public int Erases { get; private set; }

    public int CapacityBytes => files.CapacityBytes;

    public int Slots => _slots.Length;

    public int SlotBytes => 512;

    public int FindAfter(int file) => Open(files.FindAfter(file));

    public int LengthOf(int file) => Open(files.LengthOf(file));

    public bool TryRead(int file, int position, byte[] buffer, int offset, int count) =>
        Open(files.TryRead(file, position, buffer, offset, count));

    public bool TryDelete(int file) => Open(files.TryDelete(file));

    // The file's last sector is copied to a fresh one.
    public bool TryAppend(int file, byte[] buffer, int offset, int count)
    {
        int bytes = (files.LengthOf(file) % SectorBytes) + count;
        Program(1 + (bytes / SectorBytes), bytes);
        return Open(files.TryAppend(file, buffer, offset, count));
    }

    public bool TryWrite(int slot, byte[] bytes, int count)
    {
        processor.Call(SlotWrite);
        Commit();
        _slots[slot] = bytes[..count];
        return true;
    }

    public int Read(int slot, byte[] buffer)
    {
        _slots[slot].CopyTo(buffer, 0);
        return Open(_slots[slot].Length);
    }

    // nanoFramework opens every file for writing.
    private T Open<T>(T result)
    {
        processor.Call(Append);
        Commit();
        return result;
    }

    private void Commit()
    {
        Program((_folderBytes + CommitBytes) / SectorBytes, CommitBytes);
        _folderBytes = (_folderBytes + CommitBytes) % SectorBytes;
    }

    private void Program(int erases, int bytes)
    {
        Erases += erases;
        processor.Wait((erases * EraseUs) + (((bytes / PageBytes) + 1) * PageUs));
    }
}
