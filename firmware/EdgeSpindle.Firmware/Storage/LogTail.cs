using System;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// The end of the running night's log that is not in its file yet. Where there is a journal, each piece is secured in
/// a slot of it, and the file grows only when the slots run out. A slot holds the night's number, the piece's place in
/// the log, and the piece; so at power-up those that continue a file are known from stale ones.
/// </summary>
internal sealed class LogTail
{
    private const int SlotHeaderBytes = 8;

    // Nearly an hour of sleep.
    private readonly byte[] _bytes = new byte[8192];
    private readonly NightShelf _shelf;
    private readonly IJournal? _journal;
    private readonly byte[] _slot;
    private int _night, _filed, _length, _secured, _slotsUsed;

    /// <summary>Puts into its file what a power cut has left in the journal.</summary>
    public LogTail(NightShelf shelf, IJournal? journal)
    {
        _shelf = shelf;
        _journal = journal;
        _slot = new byte[journal == null ? 0 : journal.SlotBytes];
        for (int slot = 0; journal != null && slot < journal.Slots && TryRecover(slot); slot++)
        {
        }

        TryFile();
    }

    /// <summary>Whether the log has a file.</summary>
    public bool IsFiled => _filed != 0;

    /// <summary>Whether two more frames might not fit here.</summary>
    public bool IsFull => _bytes.Length - _length < 2 * Frame.MaxBytes;

    /// <summary>Whether another frame might not fit the storage.</summary>
    public bool FillsShelf => _shelf.CapacityBytes - _shelf.UsedBytes - _length < Frame.MaxBytes;

    public void Begin(int night)
    {
        _night = night;
        _filed = _length = _secured = _slotsUsed = 0;
    }

    public void Add(FrameWriter frame)
    {
        Array.Copy(frame.Bytes, 0, _bytes, _length, frame.Length);
        _length += frame.Length;
    }

    /// <summary>Makes all of it outlast a power cut, in the cheapest way.</summary>
    public bool TrySecure()
    {
        int count = _length - _secured;
        if (_journal == null || !IsFiled || _slotsUsed == _journal.Slots || SlotHeaderBytes + count > _slot.Length)
        {
            return TryFile();
        }

        LittleEndian.WriteInt32(_slot, 0, _night);
        LittleEndian.WriteInt32(_slot, 4, _filed + _secured);
        Array.Copy(_bytes, _secured, _slot, SlotHeaderBytes, count);
        _secured = _length;
        return _journal.TryWrite(_slotsUsed++, _slot, SlotHeaderBytes + count) || TryFile();
    }

    /// <summary>Appends all of it to the file.</summary>
    public bool TryFile()
    {
        int count = _length;
        _filed += count;
        _length = _secured = _slotsUsed = 0;
        return count == 0 || _shelf.TryAppend(_night, _bytes, count);
    }

    private bool TryRecover(int slot)
    {
        int count = _journal!.Read(slot, _slot) - SlotHeaderBytes;
        if (count <= 0 || count > _bytes.Length - _length)
        {
            return false;
        }

        int night = LittleEndian.ReadInt32(_slot, 0);
        if (slot == 0 && NightShelf.IsNumber(night))
        {
            _night = night;
            _filed = _shelf.LengthOf(night);
        }

        if (night != _night || !IsFiled || LittleEndian.ReadInt32(_slot, 4) != _filed + _length)
        {
            return false;
        }

        Array.Copy(_slot, SlotHeaderBytes, _bytes, _length, count);
        _length += count;
        return true;
    }
}
