using System;
using System.Globalization;
using System.IO;
using System.Linq;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Device.Hosting;

/// <summary>A board's storage as numbered files in a folder. Other files there are left alone.</summary>
public sealed class FolderStorage : IStorage, IDisposable
{
    private const string Extension = ".esb";

    private readonly string _folder;
    private readonly FileStream _lock;

    /// <summary>Creates the folder if need be, and keeps other boards out of it.</summary>
    /// <param name="folder">Where the files are.</param>
    /// <param name="capacityBytes">What the firmware is told that it may use.</param>
    public FolderStorage(string folder, int capacityBytes = 16 << 20)
    {
        _folder = File.Exists(folder)
            ? throw new IOException($"{folder} is a file. Give a folder for the board's storage.")
            : Directory.CreateDirectory(folder).FullName;
        CapacityBytes = capacityBytes;
        try
        {
            _lock = new FileStream(
                Path.Combine(_folder, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException exception)
        {
            throw new IOException($"{folder} is in use by another board. Stop it, or give another folder.", exception);
        }
    }

    /// <inheritdoc/>
    public int CapacityBytes { get; }

    /// <inheritdoc/>
    public int FindAfter(int file) => Attempt(() => Directory.EnumerateFiles(_folder, $"*{Extension}")
        .Select(path =>
            int.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out int n) ? n : 0)
        .Where(other => other > file).Order().FirstOrDefault());

    /// <inheritdoc/>
    public int LengthOf(int file) =>
        Attempt(
            () => new FileInfo(PathOf(file)) is { Exists: true } info ? (int)Math.Min(info.Length, int.MaxValue) : 0);

    /// <inheritdoc/>
    public bool TryRead(int file, int position, byte[] buffer, int offset, int count) => Attempt(() =>
    {
        using FileStream stream = File.OpenRead(PathOf(file));
        stream.Position = position;
        stream.ReadExactly(buffer, offset, count);
        return true;
    });

    /// <inheritdoc/>
    public bool TryAppend(int file, byte[] buffer, int offset, int count) => Attempt(() =>
    {
        using var stream = new FileStream(
            PathOf(file), FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
        stream.Write(buffer, offset, count);
        stream.Flush(flushToDisk: true);
        return true;
    });

    /// <inheritdoc/>
    public bool TryDelete(int file) => Attempt(() =>
    {
        File.Delete(PathOf(file));
        return true;
    });

    /// <inheritdoc/>
    public void Dispose() => _lock.Dispose();

    private static T Attempt<T>(Func<T> operation)
        where T : struct
    {
        try
        {
            return operation();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private string PathOf(int file) => Path.Combine(_folder, file.ToString(CultureInfo.InvariantCulture) + Extension);
}
