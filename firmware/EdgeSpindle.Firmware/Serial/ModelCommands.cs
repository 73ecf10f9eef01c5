using System;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>
/// Flashing and rollback. An upload is gathered in memory while the night goes on, so one that is abandoned or
/// unsound touches neither slot.
/// </summary>
internal sealed class ModelCommands
{
    private readonly Recorder _recorder;
    private readonly ModelSlots _slots;
    private byte[]? _upload;
    private int _checksum, _held;
    private bool _isRefused;

    public ModelCommands(Recorder recorder, ModelSlots slots)
    {
        _recorder = recorder;
        _slots = slots;
    }

    public Refusal Begin(int length, int checksum, FrameWriter reply)
    {
        if (length is <= 0 or > DeviceModel.MaxImageBytes)
        {
            return Refusal.BadArgument;
        }

        if (_upload == null || _isRefused || _upload.Length != length || _checksum != checksum)
        {
            // Let go first, so that the collector can use the old buffer's room.
            _upload = null;
            _upload = new byte[length];
            _checksum = checksum;
            _held = 0;
            _isRefused = false;
        }

        reply.Add(_held);
        return Refusal.None;
    }

    public Refusal Take(FrameDecoder command, FrameWriter reply)
    {
        if (_upload == null)
        {
            return Refusal.Forgotten;
        }

        int count = command.PayloadBytes - 4;
        if (command.Word(0) == _held)
        {
            if (count > Commands.ChunkBytes || count > _upload.Length - _held)
            {
                return Refusal.BadArgument;
            }

            Array.Copy(command.Bytes, command.PayloadStart + 4, _upload, _held, count);
            _held += count;
        }

        reply.Add(_held);
        return Refusal.None;
    }

    public Refusal Commit(int checksum, FrameWriter reply)
    {
        byte[]? image = _upload;
        if (image == null || checksum != _checksum || _held != image.Length)
        {
            reply.Add((int)ImageFault.None);
            return _slots.IsCurrent(checksum) ? Refusal.None : Refusal.Forgotten;
        }

        // An unsound upload is kept, so that a repeated command gets the same answer, but is not resumed.
        ImageFault fault = DeviceModel.Verify(image, image.Length);
        reply.Add((int)fault);
        _isRefused = fault != ImageFault.None;
        if (_isRefused)
        {
            return Refusal.None;
        }

        // The same model again would only push out the one to roll back to.
        int identity = LittleEndian.ReadInt32(image, image.Length - DeviceModel.ChecksumBytes);
        if (!_slots.IsCurrent(identity) && !_recorder.TryInstall(image))
        {
            return Refusal.StorageFailed;
        }

        _upload = null;
        return Refusal.None;
    }

    public Refusal Rollback(int checksum)
    {
        if (_slots.IsCurrent(checksum))
        {
            return Refusal.None;
        }

        _upload = null;
        byte[]? image = _slots.PreviousChecksum == checksum ? _slots.ReadPrevious() : null;
        return image == null ? Refusal.NoPreviousModel
            : _recorder.TryInstall(image) ? Refusal.None
            : Refusal.StorageFailed;
    }
}
