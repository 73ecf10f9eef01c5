using System;
using System.IO;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>
/// Numbered files on a microcontroller's littlefs, in the part of System.IO that nanoFramework has. Each call opens
/// and closes its file, because only closing commits it to flash. The library throws plain exceptions of several types
/// for a failing medium, so all are caught.
/// </summary>
public sealed class FlashStorage(string root, int capacityBytes) : IStorage
{
    private const string Extension = ".esb";

    public int CapacityBytes => capacityBytes;

    public int FindAfter(int file)
    {
        int lowest = 0;
        try
        {
            foreach (string path in Directory.GetFiles(root))
            {
                if (Path.GetExtension(path) == Extension
                    && int.TryParse(Path.GetFileNameWithoutExtension(path), out int number)
                    && number > file && (lowest == 0 || number < lowest))
                {
                    lowest = number;
                }
            }
        }
        catch (Exception)
        {
            return 0;
        }

        return lowest;
    }

    public int LengthOf(int file)
    {
        try
        {
            using FileStream? stream = File.Exists(PathOf(file)) ? File.OpenRead(PathOf(file)) : null;
            return stream == null ? 0 : (int)stream.Length;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public bool TryRead(int file, int position, byte[] buffer, int offset, int count)
    {
        try
        {
            using FileStream stream = File.OpenRead(PathOf(file));
            stream.Position = position;
            for (int read = 1; count > 0 && read > 0; offset += read, count -= read)
            {
                read = stream.Read(buffer, offset, count);
            }

            return count == 0;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool TryAppend(int file, byte[] buffer, int offset, int count)
    {
        try
        {
            using var stream = new FileStream(PathOf(file), FileMode.Append, FileAccess.Write);
            stream.Write(buffer, offset, count);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool TryDelete(int file)
    {
        try
        {
            if (File.Exists(PathOf(file)))
            {
                File.Delete(PathOf(file));
            }

            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private string PathOf(int file) => Path.Combine(root, file.ToString() + Extension);
}
