using System.Text;

namespace EdgeSpindle.Recordings;

/// <summary>Names the formats that labs have and that are not read, with the way to one that is.</summary>
internal static class ForeignFormats
{
    private const string Unpack = "Unpack it; only gzip is read as it is.";
    private const string Export = "Export it as EDF from the program that made it.";

    private static readonly (int Offset, string Signature, string Name, string Way)[] Known =
    [
        (0, "PK\u0003\u0004", "a zip archive or a workbook", "Unpack it, or save the sheet as CSV."),
        (0, "\u00D0\u00CF\u0011\u00E0", "an Excel workbook or another Office file", "Save the sheet as CSV."),
        (0, "\u001F\u008B", "gzipped twice", "Unpack it."),
        (4, "1AY&SY", "a bzip2 archive", Unpack),
        (0, "\u00FD7zXZ", "an xz archive", Unpack),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        (0, "(\u00B5/\u00FD", "a Zstandard archive", Unpack),
        (0, "Rar!\u001A", "a RAR archive", Unpack),
        (257, "ustar", "a tar archive", "Unpack it, and give a file in it."),
        (0, "MATLAB 7.3", "a MATLAB 7.3 file",
            "In EEGLAB, save it with pop_saveset(EEG, 'version', '7', 'savemode', 'twofiles'), or export EDF."),
        (0, "\u0089HDF", "HDF5, as Dreem's signals and NWB are", "Save one channel as CSV with h5py, and give --rate."),
        (0, "\u0093NUMPY", "a NumPy array", "Save it with numpy.savetxt, and give --rate."),
        (0, "PAR1\u0015", "a Parquet table", "Save it with pandas' to_csv."),
        (0, "GDF 1.", "GDF", Mne("gdf")),
        (0, "GDF 2.", "GDF", Mne("gdf")),
        (0, "EEG-1100", "a Nihon Kohden recording", Mne("nihon")),
        (0, "EEG-1200", "a Nihon Kohden recording", Export),
        (0, "EEG-2100", "a Nihon Kohden recording", Mne("nihon")),
        (0, "Version 3.0\0", "a Neuroscan recording", Mne("cnt")),
        (0, "* MICROMED", "a Micromed recording", Export),
        (0, "Embla data file", "an Embla recording", Export),
        (0, "NOX\u0003", "a Nox recording", Export),
        (0, "SQLite format 3", "an SQLite database", "Export signals as EDF, and scoring as CSV."),
        (0, "%PDF-", "a PDF document", "Export signals as EDF, and scoring as CSV."),
    ];

    /// <summary>Throws if the start of a file shows such a format.</summary>
    public static void Refuse(string path, ReadOnlySpan<byte> start)
    {
        string text = Encoding.Latin1.GetString(start);
        foreach ((int offset, string signature, string name, string way) in Known)
        {
            if (text.AsSpan(Math.Min(offset, text.Length)).StartsWith(signature))
            {
                throw Refusal.Of(path, $"it is {name}, which is not read. {way}");
            }
        }

        // Bare samples have no signature. Only the header beside them tells what they are.
        (string[] headers, string format) = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".eeg" => (new[] { ".vhdr" }, "BrainVision"),
            ".fdt" => ([".set"], "EEGLAB"),
            ".dat" => ([".vhdr", ".hea"], "BrainVision or WFDB"),
            _ => ([], ""),
        };
        if (headers.Select(kind => Path.ChangeExtension(path, kind)).FirstOrDefault(File.Exists) is { } header)
        {
            throw Refusal.Of(path, $"it holds the bare samples of a recording ({format}). "
                + (header.EndsWith(".hea", StringComparison.Ordinal)
                    ? "Convert it with WFDB's mit2edf."
                    : $"Give {Path.GetFileName(header)}."));
        }
    }

    private static string Mne(string reader) => $"In MNE, convert it: mne.io.read_raw_{reader}(FILE).save('raw.fif').";
}
