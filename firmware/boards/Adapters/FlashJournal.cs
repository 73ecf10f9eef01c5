using System;
using System.IO;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>
/// Slots as small files on littlefs. It keeps a file of up to 512 bytes in its folder's own sector, which takes a
/// dozen writes before it is erased; an append to a longer file erases a sector every time. Opening a file reads its
/// whole folder, so there are several folders with few files each.
/// </summary>
public sealed class FlashJournal : IJournal
{
    private const int Folders = 10, FilesPerFolder = 4;

    private readonly string[] _paths = new string[Folders * FilesPerFolder];

    /// <summary>Makes its folders, if need be. Where that fails, so does every write.</summary>
    public FlashJournal(string root)
    {
        for (int slot = 0; slot < _paths.Length; slot++)
        {
            string folder = Path.Combine(root, "journal" + (slot / FilesPerFolder).ToString());
            _paths[slot] = Path.Combine(folder, (slot % FilesPerFolder).ToString());
            try
            {
                if (slot % FilesPerFolder == 0 && !Directory.Exists(folder))
                {
                    Directory.CreateDirectory(folder);
                }
            }
            catch (Exception)
            {
                // The log then goes straight to its file.
            }
        }
    }

    public int Slots => _paths.Length;

    public int SlotBytes => 512;

    public bool TryWrite(int slot, byte[] bytes, int count)
    {
        try
        {
            using var stream = new FileStream(_paths[slot], FileMode.Create, FileAccess.Write);
            stream.Write(bytes, 0, count);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public int Read(int slot, byte[] buffer)
    {
        try
        {
            using FileStream? stream = File.Exists(_paths[slot]) ? File.OpenRead(_paths[slot]) : null;
            int length = stream == null ? 0 : (int)stream.Length;
            return length > 0 && length <= buffer.Length && stream!.Read(buffer, 0, length) == length ? length : 0;
        }
        catch (Exception)
        {
            return 0;
        }
    }
}
