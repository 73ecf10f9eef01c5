using System.Text;

namespace EdgeSpindle.Recordings.Tests;

public class LabFormatTests : FileTests
{
    // More than one block of every reader.
    private const int Rows = 20_000;

    private static readonly double[] C3 = [.. Enumerable.Range(0, Rows).Select(LabFiles.C3)];

    [Theory]
    [InlineData("INT_16 MULTIPLEXED")]
    [InlineData("INT_32 MULTIPLEXED")]
    [InlineData("IEEE_FLOAT_32 VECTORIZED")]
    [InlineData("ASCII MULTIPLEXED")]
    [InlineData("set")]
    [InlineData("compressed set")]
    [InlineData("fdt")]
    [InlineData("fif")]
    [InlineData("xdf")]
    public void Each_format_gives_its_samples_and_markers_also_gzipped(string kind)
    {
        File.WriteAllBytes(Folder["lab.fdt"], LabFiles.Floats(Rows));
        string path = kind.Split(' ') switch
        {
            ["set"] or ["compressed", _] => Save(LabFiles.Eeglab(Rows, isCompressed: kind != "set")),
            ["fdt"] => Save(LabFiles.Eeglab(Rows, dataFile: @"C:\data\LAB.FDT")),
            ["fif"] => Save(LabFiles.Fif(Rows)),
            ["xdf"] => Save(LabFiles.Xdf(Rows)),
            var words => LabFiles.SaveBrainVision(Folder["lab"], Rows, words[0], words[1]),
        };

        Check(path);
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(path)!))
        {
            File.WriteAllBytes($"{file}.gz", LabFiles.Gzip(File.ReadAllBytes(file)));
            File.Delete(file);
        }

        Check($"{path}.gz");

        static void Check(string path)
        {
            EegSignal eeg = EegSignal.Open(path);
            Scoring marks = Scoring.Read(path).AlignTo(eeg.Start, 30);

            Assert.Equal(("C3", 100, InputKind.Recording), (eeg.Label, eeg.RateHz, InputFile.Identify(path)));
            Assert.Equal(C3, Samples(eeg.Read()), Within(1e-4));
            Assert.Equal(C3.Select((value, row) => value - LabFiles.M2(row)),
                Samples(EegSignal.Open(path, new() { Channel = "C3-M2" }).Read()), Within(1e-4));
            Assert.Equal(C3.Average(),
                eeg.Recording.MeasureMeans()[1]!.Value * (eeg.Recording.Channels[1].Unit == "V" ? 1e6 : 1), 1e-6);
            Assert.Equal("W", Names(marks.Stages));
            Assert.True(Assert.Single(marks.Events).IsSpindle);
            Assert.Equal(0.5, marks.Events[0].StartSeconds, 1e-6);
            Assert.Empty(Warnings([.. eeg.Notices, .. marks.Notices]));
        }
    }

    [Theory]
    [MemberData(nameof(SavedText.Encodings), MemberType = typeof(SavedText))]
    public void BrainVision_reads_the_same_however_its_text_was_saved(string way)
    {
        string path = LabFiles.SaveBrainVision(Folder["lab"], 300);
        File.WriteAllBytes(path, SavedText.As(way, LabFiles.BrainVisionHeader("lab")));
        File.WriteAllBytes(Folder["lab.vmrk"], SavedText.As(way, LabFiles.BrainVisionMarkers("lab")));

        Assert.Equal(C3[..300], Samples(EegSignal.Open(path).Read()));
        Assert.Equal([new ScoredEvent(0.5, 1.5, "Comment/Spindle")], Scoring.Read(Folder["lab.vmrk"]).Events);
    }

    [Fact]
    public void A_BrainVision_pause_keeps_its_time_and_a_stimulus_is_no_stage()
    {
        string path = LabFiles.SaveBrainVision(Folder["lab"], 400);
        File.AppendAllText(
            Folder["lab.vmrk"], "Mk4=New Segment,,201,1,0,20240131235912000000\nMk5=Stimulus,S  2,301,1,0\n");

        EegSignal eeg = EegSignal.Open(path);

        Assert.Equal(new DateTime(2024, 1, 31, 23, 59, 0), eeg.Start);
        Assert.Equal([.. C3[..200], .. Enumerable.Repeat(double.NaN, 1000), .. C3[200..400]], Samples(eeg.Read()));
        Assert.Equal(new ScoredEvent(13, 13, "Stimulus/S  2"), Scoring.Read(path).Events[^1]);
    }

    [Fact]
    public void Renamed_BrainVision_files_are_found_and_a_doubtful_or_missing_one_is_named()
    {
        LabFiles.SaveBrainVision(Folder["old"], 100);
        string path = LabFiles.SaveBrainVision(Folder["new"], 300);
        File.WriteAllText(path, LabFiles.BrainVisionHeader("old"));

        Assert.Contains("new.eeg lies beside it", Warnings(Recording.Open(path).Notices));
        File.Delete(Folder["old.eeg"]);
        Assert.Equal(300, EegSignal.Open(path).Samples);
        Assert.Contains("Give new.vhdr", Refused(() => Recording.Open(Folder["new.eeg"])));
        File.Delete(Folder["new.eeg"]);
        Assert.Contains("'old.eeg', which is missing", Refused(() => Recording.Open(path)));
    }

    [Fact]
    public void XDF_shows_a_dropout_and_keeps_a_marker_on_its_sample_when_the_amplifier_runs_slow()
    {
        string path = Save(LabFiles.Xdf(Rows, row => (row / 99.7) + (row < 5000 ? 0 : 3), spindleRow: 19_000));

        RecordingGap gap = Assert.Single(Recording.Open(path).Gaps);

        Assert.Equal(50, gap.StartSeconds);
        Assert.Equal(53, gap.EndSeconds, 0.02);
        Assert.Equal(193, Assert.Single(Scoring.Read(path).Events).StartSeconds, 0.02);
    }

    [Fact]
    public void A_cut_file_gives_a_warning_or_an_error()
    {
        File.WriteAllBytes(Folder["lab.fdt"], LabFiles.Floats(Rows)[..8000]);
        byte[][] readable =
            [LabFiles.Fif(Rows)[..9000], LabFiles.Xdf(Rows)[..9000], LabFiles.Eeglab(Rows, dataFile: "lab.fdt")];
        byte[] text = Encoding.ASCII.GetBytes("time,C3\n" + Lines(Rows, n => $"{n / 100.0},{C3[n]}"));
        byte[][] refused = [LabFiles.Eeglab(Rows)[..9000], LabFiles.Gzip(text)[..^4000]];

        Assert.All(readable, file => Assert.Contains("cut short", Warnings(Recording.Open(Save(file)).Notices)));
        Assert.All(refused, file => Assert.Contains("cut short", Refused(() => Recording.Open(Save(file)))));
    }

    [Fact]
    public void Gzipped_EDF_and_text_read_as_if_unpacked_also_with_large_records_and_several_members()
    {
        var edf =
            new EdfFile(EdfFile.Sine("M2", 30_000, 9), EdfFile.Sine("C3", 30_000)) { RecordSeconds = 30, Records = 3 };
        var derived = new RecordingOptions { Channel = "C3-M2" };
        byte[] twoMembers = [.. LabFiles.Gzip("W\nN1\n"u8.ToArray()), .. LabFiles.Gzip("N2\n"u8.ToArray())];

        Assert.Equal(Samples(EegSignal.Open(Save(edf), derived).Read()),
            Samples(EegSignal.Open(Save(LabFiles.Gzip(edf.Bytes())), derived).Read()));
        Assert.Equal("W N1 N2", Names(Scoring.Read(Save(twoMembers)).Stages));
        Assert.Equal("night", InputFile.NameOf("a/night.edf.GZ"));
    }

    [Fact]
    public void Limits_hold_after_unpacking()
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Optimal))
        {
            gzip.Write(new byte[1 << 22]);
        }

        byte[] Padded(byte[] start, int members) =>
            [.. LabFiles.Gzip(start), .. Enumerable.Repeat(packed.ToArray(), members).SelectMany(member => member)];

        Assert.Contains("32 MB", Refused(() => Scoring.Read(Save(Padded("[0,\n1,\n"u8.ToArray(), 9)))));
        Assert.Contains("unpacks to more",
            Refused(() => Recording.Open(Save(Padded(new EdfFile(EdfFile.Sine("C3", 100)).Bytes(), 200)))));
    }

    [Theory]
    [InlineData("MATLAB 7.3 MAT-file", "pop_saveset")]
    [InlineData("\u0089HDF\r\n", "HDF5")]
    [InlineData("GDF 2.20", "read_raw_gdf")]
    [InlineData("EEG-1100A V01.00", "Nihon Kohden")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("\u0093NUMPY", "savetxt")]
    public void A_known_format_that_is_not_read_is_named_with_the_way_out(string start, string expected) =>
        Assert.Contains(expected, Refused(() => Recording.Open(Save(Encoding.Latin1.GetBytes(start)))));

    [Fact]
    public void Epochs_are_not_read_as_a_night() =>
        Assert.Contains("epochs", Refused(() => Recording.Open(Save(LabFiles.Eeglab(100, trials: 2)))));
}
