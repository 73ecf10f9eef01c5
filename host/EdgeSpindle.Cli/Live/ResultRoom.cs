using EdgeSpindle.Analysis;
using EdgeSpindle.Methods;

namespace EdgeSpindle.Cli.Live;

/// <summary>
/// The place of a live night's results, which cannot be made again. Room for them is held on the disk from the start,
/// earlier results are moved aside, and if the folder fails all the same they go to a temporary one.
/// </summary>
internal sealed class ResultRoom : IDisposable
{
    private const long HeldBytes = 4 << 20;

    private readonly string _folder;
    private readonly FileStream? _held;

    public ResultRoom(string folder)
    {
        _folder = folder;
        try
        {
            string path = Path.Combine(folder, $".{Guid.NewGuid():N}.room");
            _held = new FileStream(path, new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                Share = FileShare.Delete,
                PreallocationSize = Math.Min(HeldBytes, new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace / 2),
            });

            // The open file keeps its room, and leaves nothing behind if the process is killed.
            File.Delete(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The night is worth watching without.
        }
    }

    /// <summary>Returns the folder that took the results.</summary>
    public string Write(NightSummary summary, bool keepsEarlier)
    {
        Dispose();
        try
        {
            if (keepsEarlier && MethodCatalog.Results.SetAside(_folder) is { } aside)
            {
                Console.Error.WriteLine($"note: the results that {_folder} held are now in {aside}.");
            }

            MethodCatalog.Results.Write(_folder, summary);
            return _folder;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string spare = Directory.CreateTempSubdirectory("edgespindle-").FullName;
            MethodCatalog.Results.Write(spare, summary);
            BoardPrinter.Warn([$"{_folder} cannot take the results ({failure.Message}). They are in {spare}, "
                + "which the system may clear: move them."]);
            return spare;
        }
    }

    public void Dispose() => _held?.Dispose();
}
