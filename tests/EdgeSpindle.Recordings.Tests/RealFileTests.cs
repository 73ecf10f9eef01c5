using System.Text.Json.Nodes;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>Files that other programs wrote, against what other readers find in them.</summary>
public class RealFileTests : FileTests
{
    [FactWith(Needs.Data)]
    public void Every_EDF_and_BDF_reads_as_MNE_and_EDFlib_read_it()
    {
        JsonObject files = JsonNode.Parse(File.ReadAllText(Format("expected.json")))!["files"]!.AsObject();
        Assert.NotEmpty(files);
        foreach ((string name, JsonNode? entry) in files)
        {
            JsonNode mne = entry!["mne"]!;
            bool hasAnnotations = (int)entry["header"]!["annotation_signals"]! > 0;

            // MNE takes the two run-together time stamps of the Nihon Kohden file for annotations.
            int annotations = name.Contains("MB0400FU") ? 2 : (int)mne["annotation_count"]!;
            if (InputFile.Identify(Format(name)) == InputKind.Scoring)
            {
                Assert.Empty(mne["channels"]!.AsArray());
                continue;
            }

            Recording recording = Recording.Open(Format(name));
            Assert.Equal(
                mne["rates_hz"]!.AsArray().Select(rate => (double?)rate), recording.Channels.Select(c => c.RateHz));
            Assert.Equal(
                mne["n_samples"]!.AsArray().Select(count => (long)count!), recording.Channels.Select(c => c.Samples));
            IEnumerable<string> labels = entry["header"]!["labels"]!.AsArray().Select(label => (string)label!);
            Assert.Equal(labels.Where(l => !l.Contains("Annotations")), recording.Channels.Select(c => c.Label));
            Assert.Equal((double)mne["mean"]!, recording.MeasureMeans()[0]!.Value, 1e-7);
            Assert.Equal(annotations, hasAnnotations ? Scoring.Read(Format(name)).Events.Count : 0);
            if (recording.Channels[0].RateHz >= Limits.MinRateHz)
            {
                double[] samples = Samples(EegSignal.Open(Format(name), new() { Channel = "1", Unit = "uV" }).Read());
                Assert.Equal(mne["first3"]!.AsArray().Select(x => (double)x!), samples[..3], Within(1e-7));
                Assert.Equal((double)mne["mean"]!, samples.Where(double.IsFinite).Average(), 1e-6);
            }
        }
    }

    // Counted with awk: the rows of each file, and the first value of the column.
    [TheoryWith(Needs.Data)]
    [InlineData("openbci_gui/OpenBCI-RAW-2016-07-21_17-46-29.txt", 7765, "2", 22555.77)]
    [InlineData("openbci_gui/OpenBCI-RAW-2023-11-02_16-56-10.txt", 1237, "3", 19196.438)]
    [InlineData("openbci_gui/OpenBCI-sampleData-1-blinks-jawClench-alpha.txt", 22490, "8", 1740.11)]
    [InlineData("openbci_sd/OBCI-01.TXT", 3282, "3", (0xFB52DD - 0x1000000) * 187_500.0 / 0x7FFFFF)]
    [InlineData("openbci_sd/SDconverted-2014-10-22_16-27-06.txt", 3471, "1", 84022.69)]
    [InlineData("brainflow/BrainFlow-RAW_2023-11-02_16-27-02_25.csv", 1325, "3", 19196.438)]
    [InlineData("cyton_serial/raw_packets.log", 1637, "1", 0x4F7522 * 187_500.0 / 0x7FFFFF)]
    public void Every_OpenBCI_layout_gives_eight_channels_at_250_Hz(
        string name, long rows, string channel, double first)
    {
        EegSignal eeg = EegSignal.Open(Format(name), new() { Channel = channel });

        Assert.Equal(Enumerable.Repeat<(double?, long)>((250, rows), 8),
            eeg.Recording.Channels.Select(c => (c.RateHz, c.Samples)));
        Assert.Equal(first, eeg.Read().First().Samples.Span[0], 0.001);
    }

    [FactWith(Needs.Data)]
    public void The_GUI_and_BrainFlow_files_of_one_recording_agree()
    {
        double[] gui = Samples(EegSignal.Open(Format("openbci_gui/OpenBCI-RAW-2023-11-02_16-56-10.txt")).Read());
        double[] brainFlow =
            Samples(EegSignal.Open(Format("brainflow/BrainFlow-RAW_2023-11-02_16-27-02_25.csv")).Read());

        Assert.Equal(gui, brainFlow[..1237], Within(1e-5));
    }

    [FactWith(Needs.Data)]
    public void The_text_and_EDF_of_a_DREAMS_excerpt_agree()
    {
        double[] text = Samples(EegSignal.Open(Repository.Data("dreams/excerpt3.txt"), new() { RateHz = 50 }).Read());

        Assert.Equal(text, Samples(EegSignal.Open(Repository.Data("dreams/excerpt3.edf")).Read()), Within(0.001));
    }

    [FactWith(Needs.Data)]
    public void A_DREAMS_epoch_takes_the_fourth_of_its_six_values() => Assert.All([1, 2, 3, 4, 6, 7], excerpt =>
    {
        string path = Repository.Data($"dreams/Hypnogram_excerpt{excerpt}.txt");
        string[] names = ["N3", "N3", "N2", "N1", "REM", "W"];

        Assert.Equal(string.Join(' ', File.ReadLines(path).Skip(1).Chunk(6).Select(six => names[six[3][0] - '0'])),
            Names(Scoring.Read(path).Stages));
    });

    [FactWith(Needs.Data)]
    public void The_NSRR_and_Profusion_files_of_one_night_agree()
    {
        Scoring nsrr = Scoring.Read(Format("nsrr_xml/100022_Compumedics_14-25-43.xml"));
        Scoring profusion = Scoring.Read(Format("profusion_xml/100022.xml"));

        // The converter that wrote this NSRR file dropped the first epoch: its first N2 is at 2280 s, not 2310 s.
        Assert.Equal(profusion.Stages.Skip(1).Take(1037), nsrr.Stages);
        Assert.Equal(
            profusion.Events.Select(e => (e.StartSeconds, e.EndSeconds)).Order(),
            nsrr.Events.Select(e => (e.StartSeconds, e.EndSeconds)).Order());
    }

    [TheoryWith(Needs.Data)]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void A_Sleep_EDF_hypnogram_agrees_with_the_wavelet_table_of_its_night(string extension)
    {
        Scoring hypnogram = Scoring.Read(Format($"hypnogram_edf/SC4001EC-Hypnogram.{extension}"));

        // Sleep begins at 30,630 s, and the table keeps the 30 minutes before that.
        Assert.Equal(
            Scoring.Read(Repository.Data("sleep-edf-wavelet/SC4001E0.csv")).Stages,
            hypnogram.Stages.Skip(961).Take(841));
    }

    [TheoryWith(Needs.Data)]
    [InlineData("bids/sub-1_task-Sleep_acq-psg_events.tsv", 915, 398)]
    [InlineData("hypnogram_txt/data_full_6hrs_100Hz_hypno_30s.txt", 720, 318)]
    [InlineData("hypnogram_txt/data_full_6hrs_100Hz_hypno.hyp", 728, 320)]
    [InlineData("hypnogram_txt/sub-02_hypno_30s.txt", 98, 31)]
    [InlineData("hypnogram_edf/test_edfann.edf", 854, 430)]
    [InlineData("profusion_xml/learn-nsrr01-profusion.xml", 1364, 523)]
    public void Other_hypnograms_give_their_epochs(string name, int epochs, int n2)
    {
        Scoring scoring = Scoring.Read(Format(name));

        Assert.Equal((epochs, n2), (scoring.Stages.Count, scoring.Stages.Count(stage => stage == Core.SleepStage.N2)));
    }

    [FactWith(Needs.Data)]
    public void RemLogic_exports_give_every_listed_stage_and_phase_with_either_spelling()
    {
        string[] paths = Directory.GetFiles(Repository.Data("cap"));
        Assert.NotEmpty(paths);
        foreach (string text in paths.Select(File.ReadAllText).SelectMany(t => new[] { t, t.Replace('_', ' ') }))
        {
            int Rows(string label) => text.Split($"-{label}\t").Length - 1;

            Scoring scoring = Scoring.Read(Save(text));

            Assert.Equal(
                [Rows("S0"), Rows("S1"), Rows("S2"), Rows("S3") + Rows("S4"), Rows("REM")],
                Enumerable.Range(0, 5).Select(stage => scoring.Stages.Count(scored => (int)scored == stage)));
            Assert.All(["A1", "A2", "A3"], a => Assert.Equal(Rows(a), scoring.Events.Count(e => e.Label == a)));
        }
    }

    private static string Format(string name) => Repository.Data($"formats/{name}");
}
