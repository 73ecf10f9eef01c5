using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Tests;

public class WriterTests : FileTests
{
    private static readonly DateTime Start = new(2024, 1, 31, 22, 0, 0, 250);
    private static readonly SleepStage[] Stages =
        [SleepStage.Wake, SleepStage.Wake, SleepStage.Rem, SleepStage.Unknown];
    private static readonly ScoredEvent[] Marks = [new(0.5, 1.25, "spindle"), new(1.5, 1.5, "Éveil <b>仰卧")];

    [Fact]
    public void Annotations_read_back_with_their_start()
    {
        Scoring scoring = Scoring.Read(WriteAnnotations(Marks));

        Assert.Equal(Stages, scoring.Stages);
        Assert.Equal(Marks, scoring.Events);
        Assert.Equal(Start, scoring.Start);
    }

    [Fact]
    public void An_empty_night_without_a_start_reads_back_as_such()
    {
        AtomicFile.Write(Folder["empty.edf"], stream => EdfAnnotationWriter.Write(stream, null, [], []));

        Scoring scoring = Scoring.Read(Folder["empty.edf"]);

        Assert.Equal((null, 0, 0), (scoring.Start, scoring.Stages.Count, scoring.Events.Count));
    }

    [Fact]
    public void A_label_cannot_forge_an_annotation_or_end_inside_a_character()
    {
        Scoring scoring =
            Scoring.Read(WriteAnnotations([new(1, 2, "a\u0014\0+9\u0014b"), new(3, 4, new string('仰', 100))]));

        Assert.Equal(["a  +9 b", new string('仰', 53)], scoring.Events.Select(mark => mark.Label));
    }

    [Fact]
    public void Recorded_codes_read_back_exactly()
    {
        EegSignal eeg = EegSignal.Open(WriteCodes(), new() { Channel = "C3" });

        Assert.Equal(
            Enumerable.Range(0, 750).Select(Code), eeg.ReadCodes().SelectMany(block => block.Samples.ToArray()));
        Assert.Equal(Start, eeg.Recording.Start);
        Assert.Equal(Marks, Scoring.Read(eeg.Recording.Path).Events);
    }

    [Fact]
    public void A_recording_that_is_never_closed_holds_every_whole_second()
    {
        using var writer = new BdfWriter(Folder["live.bdf"], [new("C3")], Start);
        writer.Annotate(Marks[0]);
        for (int frame = 0; frame < 620; frame++)
        {
            writer.Write([Code(frame)]);
        }

        Recording recording = Recording.Open(Folder["live.bdf"]);

        Assert.Equal(2, recording.DurationSeconds);
        Assert.Empty(recording.Notices);
        Assert.Equal([Marks[0]], Scoring.Read(recording.Path).Events);
    }

    [Fact]
    public void Lost_frames_keep_time_and_no_annotation_is_dropped_at_the_end()
    {
        using (var writer = new BdfWriter(Folder["gap.bdf"], [new("C3")], null))
        {
            writer.Write([5]);
            writer.WriteGap(2499);
            for (int mark = 0; mark < 100; mark++)
            {
                writer.Annotate(new ScoredEvent(1, 2, "spindle"));
            }
        }

        Scoring scoring = Scoring.Read(Folder["gap.bdf"]);

        Assert.Equal([5, .. Enumerable.Repeat<int?>(null, 2499)], EegSignal.Open(scoring.Path).ReadCodes()
            .SelectMany(block => block.Samples.ToArray().Select(code => block.IsGap ? null : (int?)code)));
        Assert.Equal(new ScoredEvent(0.004, 10, "BAD_gap"), scoring.Events[0]);
        Assert.Equal(100, scoring.Events.Count(mark => mark.IsSpindle));
    }

    [FactWith(Needs.Python)]
    public void MNE_reads_both_kinds_of_file() => CheckPeer("mne");

    [FactWithEdflib]
    public void EDFlib_reads_both_kinds_of_file() => CheckPeer("edflib");

    private static int Code(int frame) => (frame - 375) * 11_003;

    private static PeerReading ReadWith(string peer, string path)
    {
        string script = Repository.File("tests/EdgeSpindle.Recordings.Tests/read_with_peers.py");
        ProcessResult result = ChildProcess.Run(Prerequisites.Python, script, peer, path);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonSerializer.Deserialize<PeerReading>(result.Output)!;
    }

    private void CheckPeer(string peer)
    {
        // Enough marks to need several records.
        ScoredEvent[] many =
            [.. Enumerable.Range(200, 8000).Select(second => new ScoredEvent(second, second + 0.5, "spindle"))];

        PeerReading annotations = ReadWith(peer, WriteAnnotations([.. Marks, .. many]));
        PeerReading codes = ReadWith(peer, WriteCodes());

        Assert.Equal(
            [new(0, 60, "Sleep stage W"), .. Marks, new(60, 90, "Sleep stage R"), new(90, 120, "Sleep stage ?")],
            annotations.Events[..5]);
        Assert.Equal(many, annotations.Events[5..]);
        Assert.Equal(Marks, codes.Events);
        Assert.Equal(
            Enumerable.Range(0, 750).Select(n => Code(n) * 187_500.0 / 8_388_607), codes.Samples, Within(1e-6));
    }

    private string WriteAnnotations(ScoredEvent[] marks)
    {
        AtomicFile.Write(Folder["annotations.edf"], stream => EdfAnnotationWriter.Write(stream, Start, Stages, marks));
        return Folder["annotations.edf"];
    }

    private string WriteCodes()
    {
        using var writer = new BdfWriter(Folder["codes.bdf"], [new("EOG", Gain: 1), new("EEG C3")], Start);
        Array.ForEach(Marks, writer.Annotate);
        for (int frame = 0; frame < 750; frame++)
        {
            writer.Write([frame, Code(frame)]);
        }

        return Folder["codes.bdf"];
    }

    private sealed record PeerReading(ScoredEvent[] Events, double[] Samples);

    private sealed class FactWithEdflibAttribute : FactAttribute
    {
        public FactWithEdflibAttribute() => Skip = Prerequisites.SkipReason(Needs.Python)
            ?? (NativeLibrary.TryLoad("libedf.so.1", out _)
                || Environment.GetEnvironmentVariable("EDGESPINDLE_NO_SKIP") is not null
                ? null
                : "Needs EDFlib: Debian's package libedf1.");
    }
}
