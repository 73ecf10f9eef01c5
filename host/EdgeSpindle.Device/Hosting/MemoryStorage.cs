using System.Runtime.InteropServices;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Device.Hosting;

/// <summary>A board's storage that lasts as long as this object.</summary>
/// <param name="capacityBytes">Appends beyond this fail.</param>
public sealed class MemoryStorage(int capacityBytes = MemoryStorage.DefaultCapacityBytes) : IStorage
{
    /// <summary>What a small board has.</summary>
    public const int DefaultCapacityBytes = 1 << 20;

    private readonly SortedDictionary<int, List<byte>> _files = [];

    /// <inheritdoc/>
    public int CapacityBytes => capacityBytes;

    /// <inheritdoc/>
    public int FindAfter(int file) => _files.Keys.FirstOrDefault(other => other > file);

    /// <inheritdoc/>
    public int LengthOf(int file) => _files.GetValueOrDefault(file)?.Count ?? 0;

    /// <inheritdoc/>
    public bool TryRead(int file, int position, byte[] buffer, int offset, int count) =>
        _files.TryGetValue(file, out List<byte>? bytes) && count <= bytes.Count - position
        && CollectionsMarshal.AsSpan(bytes).Slice(position, count).TryCopyTo(buffer.AsSpan(offset));

    /// <inheritdoc/>
    public bool TryAppend(int file, byte[] buffer, int offset, int count)
    {
        if (_files.Values.Sum(bytes => bytes.Count) > capacityBytes - count)
        {
            return false;
        }

        _files.TryAdd(file, []);
        _files[file].AddRange(buffer.AsSpan(offset, count));
        return true;
    }

    /// <inheritdoc/>
    public bool TryDelete(int file)
    {
        _files.Remove(file);
        return true;
    }
}
