using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Rigs;

/// <summary>What becomes of the operation during which the power goes.</summary>
public enum Tear
{
    NotBegun,
    OneByte,
    Half,
    HalfThenErased,
    HalfThenRubbish,
    Done,
}

internal sealed class PowerCutException : Exception;

/// <summary>Storage that rejects careless calls, and can stall, fail or lose power at any change.</summary>
internal sealed class StrictStorage(IStorage medium) : IStorage
{
    /// <summary>The appends and deletes so far.</summary>
    public int Changes { get; private set; }

    public int CutAtChange { get; set; } = -1;

    public Tear Tear { get; set; }

    /// <summary>Appends are torn and report failure.</summary>
    public bool IsFailing { get; set; }

    public Action? OnAppend { get; set; }

    public int CapacityBytes => medium.CapacityBytes;

    public int FindAfter(int file) => medium.FindAfter(file);

    public int LengthOf(int file) => medium.LengthOf(file);

    public bool TryRead(int file, int position, byte[] buffer, int offset, int count)
    {
        Assert.True(position >= 0 && count > 0 && position + count <= LengthOf(file), "A read goes past its file.");
        return medium.TryRead(file, position, buffer, offset, count);
    }

    public bool TryAppend(int file, byte[] buffer, int offset, int count)
    {
        Assert.True(file > 0 && count > 0);
        OnAppend?.Invoke();
        bool isCut = Changes++ == CutAtChange;
        byte[] bytes = buffer[offset..(offset + count)];
        bytes = isCut ? Torn(bytes) : IsFailing ? bytes[..(count / 2)] : bytes;
        Assert.True(medium.TryAppend(file, bytes, 0, bytes.Length), "The firmware went past the capacity.");
        return isCut ? throw new PowerCutException() : !IsFailing;
    }

    public bool TryDelete(int file)
    {
        bool isCut = Changes++ == CutAtChange;
        if (!isCut || Tear != Tear.NotBegun)
        {
            medium.TryDelete(file);
        }

        return isCut ? throw new PowerCutException() : true;
    }

    private byte[] Torn(byte[] bytes)
    {
        byte[] half = bytes[..(bytes.Length / 2)];
        return Tear switch
        {
            Tear.NotBegun => [],
            Tear.OneByte => bytes[..1],
            Tear.Half => half,
            Tear.HalfThenErased => [.. half, .. Enumerable.Repeat((byte)0xFF, bytes.Length - half.Length)],
            Tear.HalfThenRubbish =>
                [.. half, .. bytes[half.Length..].Select((b, i) => (byte)(b ^ (1 + (i * 37 % 255))))],
            _ => bytes,
        };
    }
}

internal static class StorageFiles
{
    public static byte[] ReadAll(this IStorage storage, int file)
    {
        byte[] bytes = new byte[storage.LengthOf(file)];
        Assert.True(bytes.Length == 0 || storage.TryRead(file, 0, bytes, 0, bytes.Length));
        return bytes;
    }

    public static void Replace(this IStorage storage, int file, byte[] bytes) =>
        Assert.True(storage.TryDelete(file) && storage.TryAppend(file, bytes, 0, bytes.Length));
}
