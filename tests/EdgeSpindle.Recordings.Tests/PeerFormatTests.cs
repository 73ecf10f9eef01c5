using System.Text.Json;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>The formats of other programs, as those programs write them and as others read them.</summary>
public class PeerFormatTests : FileTests
{
    [FactWith(Needs.Python | Needs.Data)]
    public void Every_sample_and_onset_is_what_MNE_reads()
    {
        string[] real =
        [
            "brainvision/test.vhdr", "eeglab/test_raw_2021.set", "eeglab/test_raw_chanloc.set", "fif/test_bin_raw.fif",
        ];
        ProcessResult result = ChildProcess.Run(Prerequisites.Python,
        [
            Repository.File("tests/EdgeSpindle.Recordings.Tests/compare_with_mne.py"), Folder["."],
            .. real.Select(Real),
            LabFiles.SaveBrainVision(Folder["lab"], 500, "IEEE_FLOAT_32", "VECTORIZED"),
        ]);
        Assert.True(result.ExitCode == 0, result.Error);
        Reading[] readings = JsonSerializer.Deserialize<Reading[]>(result.Output)!;

        Assert.Equal(10, readings.Length);
        Assert.True(File.Exists(Folder["split_raw-1.fif"]));
        Assert.All(readings, mne =>
        {
            EegSignal eeg = EegSignal.Open(mne.Path, new() { Channel = $"{mne.Channel}" });
            IEnumerable<double> onsets = !eeg.Recording.HasAnnotations ? [] : Scoring.Read(mne.Path).Events
                .Select(mark => mark.StartSeconds);

            // MNE numbers the channels that have no name in its own way, fills a gap with zeros, and has no stages.
            Assert.Equal((mne.Labels.Length, mne.RateHz), (eeg.Recording.Channels.Count, eeg.RateHz));
            Assert.Equal(mne.Labels[0] == "EEG 000" ? ["channel 1", "channel 2", "channel 3"] : mne.Labels,
                eeg.Recording.Channels.Select(channel => channel.Label));
            Assert.Equal(mne.Microvolts, Samples(eeg.Read()).Select(x => double.IsNaN(x) ? 0 : x), Within(1e-4));
            Assert.Equal(mne.Onsets.Distinct().Skip(Path.GetFileName(mne.Path) == "lab.vhdr" ? 1 : 0), onsets,
                Within(1e-3));

            // Without a date of measurement, MNE takes the moment at which the file was made.
            Assert.Equal(mne.Path == Real("fif/test_bin_raw.fif") ? null : mne.Start, eeg.Start);
        });
        Assert.Equal([new RecordingGap(50, 52)], Recording.Open(Folder["split_raw.fif"]).Gaps);
    }

    [TheoryWith(Needs.Data)]
    [InlineData("xdf/minimal.xdf", 3, 10, 9, 0, 33.3333)]
    [InlineData("xdf/clock_resets.xdf", 8, 92.88, 27_815, 0, 0.4994)]
    [InlineData("mindmonitor/testmusemonitor.csv", 37, 0.983, 26, 20, 847.8586)]
    [InlineData("brainflow/default.csv", 16, 250, 2503, 0, 10.0008)]
    public void Real_signals_match_an_independent_reading(
        string file, int channels, double rateHz, long samples, int channel, double mean)
    {
        Recording recording = Recording.Open(Real(file));

        Assert.Equal((channels, samples), (recording.Channels.Count, recording.Channels[0].Samples));
        Assert.Equal(rateHz, recording.Channels[0].RateHz!.Value, 0.001 * rateHz);
        Assert.Equal(mean, recording.MeasureMeans()[channel]!.Value, 1e-4);
    }

    [TheoryWith(Needs.Data)]
    [InlineData("nox/noxturnal_events_example_unicode.csv", "213 66 466 364 249 139", 53)]
    [InlineData("dod-json/0d79f4b1-e74f-5e87-8e42-f9dd7112ada5.json", "184 79 384 146 175", 0)]
    [InlineData("scoringhero/example_data.json", "59 30 351 133 194", 0)]
    [InlineData("moda/01-01-0001_MODA_GS.txt", "", 133)]
    public void Real_scorings_match_an_independent_reading(string file, string epochs, int events)
    {
        Scoring scoring = Scoring.Read(Real(file));

        Assert.Equal(epochs, string.Join(' ', scoring.Stages.Order().CountBy(stage => stage).Select(c => c.Value)));
        Assert.Equal((events, ""), (scoring.Events.Count, Warnings(scoring.Notices)));
        Assert.Equal(InputKind.Scoring, InputFile.Identify(Real(file)));
    }

    private static string Real(string file) => Repository.Data($"more-formats/{file}");

    private sealed record Reading(
        string Path, string[] Labels, double RateHz, int Channel, DateTime? Start,
        double[] Microvolts, double[] Onsets);
}
