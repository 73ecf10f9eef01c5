using System.Text;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>
/// Damages a small file of each format, and gives it to every reader. EDGESPINDLE_FUZZ_RUNS runs longer.
/// </summary>
public class FuzzTests : FileTests
{
    private const long MostBytesAllocated = 64 << 20;

    private static readonly int Runs =
        int.TryParse(Environment.GetEnvironmentVariable("EDGESPINDLE_FUZZ_RUNS"), out int runs) ? runs : 120;

    private static readonly string[] Tokens =
    [
        "0", "-1", "99999999", "2147483648", "1e308", "1e-300", "1e29", "-1e29", "NaN", "0.000001", "٣", "23:59:59",
        "\"", ",", ";", "\t", " ", "        ", "\n", "\r", "\0", "\u0014", "\u0015", "+", "-", ":", "#", "%", "<", ">",
        "W", "sep=\"\n",
    ];

    private static readonly Dictionary<string, Func<byte[]>> Seeds = new()
    {
        ["EDF"] = () => new EdfFile(EdfFile.Sine("C3", 50), EdfFile.Sine("M2", 50)) { Records = 2 }.Bytes(),
        ["EDF+D"] = () => new EdfFile(EdfFile.Sine("C3", 50))
        {
            Records = 3,
            Annotations = record => $"+{2 * record}\u0014\u0014\0+{record}\u001530\u0014Sleep stage W\u0014note\u0014",
        }.Bytes(),
        ["BDF"] = () => [0xFF, .. "BIOSEMI"u8, .. new EdfFile(EdfFile.Sine("C3", 60)) { Records = 3 }.Bytes()[8..]],
        ["one column"] = Text("[C3-A1]\n" + Lines(12, n => $"{n}.5")),
        ["timed table"] = Text("# rate: 100 Hz\ntime;C3 (mV);\"M2\"\n" + Lines(12, n => $"0,{n:00};{n},5;1")),
        ["clocked table"] = Text("timestamp,C3\n" + Lines(12, n => $"2024-01-31 23:59:59.{n:00},{n}.5")),
        ["OpenBCI GUI"] = Text("%OpenBCI Raw EEG Data\n%Number of channels = 8\n%Sample Rate = 250 Hz\n"
            + Lines(8, n => $"{n}, {n}.5, 2, 3, 4, 5, 6, 7, 8, 12:00:00.00{n}, 155793600000{n}")),
        ["OpenBCI SD"] = Text(Lines(8, n => $"0{n}" + string.Concat(Enumerable.Repeat($",FB52D{n}", 8)))),
        ["Cyton capture"] =
            Text(Lines(8, n => $"10:09:31.33{n} A0 0{n}{string.Concat(Enumerable.Repeat($" 4{n}", 30))} C0")),
        ["BrainFlow"] =
            Text(Lines(8, n => $"{n}{string.Concat(Enumerable.Repeat($"\t{n}.5", 21))}\t1700000000.00{n}\t0")),
        ["hypnogram"] = Text("# 1 value per 30 seconds\n# 0: Wake, 1: N1, 2: N2\n0\n1\n2\nREM\n"),
        ["DREAMS"] = Text("[vis1_Spindles/C3-A1]\n 1.5\t0.5\n 4.0\t1.0\n"),
        ["bare table"] = Text("W 30\nN1 60\nN2 120\n"),
        ["epoch table"] = Text("epoch,stage\n1,W\n2,3\n4,R\n"),
        ["RemLogic"] = Text(
            "RemLogic Event Export\nRecording Date:\t31/01/2024\nSleep Stage\tTime [hh:mm:ss]\tEvent\tDuration[s]\n"
            + "W\t23:59:30\tSLEEP-S0\t30\nS2\t00:00:07\tMCAP-A2\t4\n"),
        ["XML"] = Text("<CMPStudyConfig><EpochLength>30</EpochLength><ScoredEvent><Name>Arousal</Name><Start>1</Start>"
            + "<Duration>2</Duration></ScoredEvent><SleepStage>2</SleepStage></CMPStudyConfig>"),
        ["Mind Monitor"] = Text("TimeStamp,Delta_TP9,RAW_TP9,Elements\n"
            + Lines(12, n => $"2024-01-31 23:59:59.{n:00},{(n == 5 ? ",,/muse/blink" : $"0.5,80{n % 5}.5")}")),
        ["spaced decimal commas"] = Text("time, C3\n" + Lines(12, n => $"0,{n:00}, {n % 5},5")),
        ["Luna"] = Text("W\t.\t.\t0\t+30\t.\nN1\t.\t.\te:2\te:2\t.\nN2\t.\t.\t0+00:01:00\t...\t.\n"),
        ["Noxturnal"] = Text("Début,Fin,Événement\n[],[],[]\n31/01/2024 23:59:30,01/02/2024 00:00:00,Éveil\n"),
        ["Domino"] = Text("Start Time: 31.01.2024 23:59:00\n23:59:10,000-23:59:11,000; 13;Spindle\n"),
        ["two readings"] = Text("onset,label\n00:00:30,Light\n00:01:00,Deep\n00:01:30,Nap\n00:02:00,REM\n"),
        ["JSON list"] = Text("[0, 1, 2, -1, 4]"),
        ["JSON objects"] = Text("""[[{"start":0,"end":30,"stage":"N2"}],[{"event":"Spindle","start":1,"end":2}]]"""),
        ["Wonambi"] = Text("<annotations><start_time>2024-01-31T23:59:00</start_time><rater name='a'><epoch>"
            + "<epoch_start>0</epoch_start><epoch_end>30</epoch_end><stage>Wake</stage></epoch></rater></annotations>"),
        ["BrainVision"] = Text(LabFiles.BrainVisionHeader("lab")),
        ["BrainVision markers"] = Text(LabFiles.BrainVisionMarkers("lab")),
        ["binary EEGLAB"] = () => LabFiles.Eeglab(rows: 6),
        ["binary EEGLAB 7"] = () => LabFiles.Eeglab(rows: 6, isCompressed: true),
        ["binary FIF"] = () => LabFiles.Fif(rows: 6),
        ["binary XDF"] = () => LabFiles.Xdf(rows: 6),
        ["binary gzip"] = () => LabFiles.Gzip(new EdfFile(EdfFile.Sine("C3", 50)) { Records = 2 }.Bytes()),
        ["wavelet table"] =
            Text($"stage,{string.Join(',', WaveletTable.Bands.Select(band => $"energy_{band},entropy_{band}"))}\n"
            + Lines(3, _ => "W,1,2,3,4,5,6,7,8,9,10,11,12")),
    };

    public static TheoryData<string> Formats => [.. Seeds.Keys];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(Formats))]
    public Task A_damaged_file_is_read_or_refused_in_one_line(string format) => Task.Run(() =>
    {
        byte[] seed = Seeds[format]();
        LabFiles.SaveBrainVision(Folder["lab"], rows: 60);
        Assert.True(Accepts(Save(seed)), "No reader accepts the undamaged file.");
        for (int run = 0; run < Runs; run++)
        {
            byte[] damaged = Damage(seed, new Random(run), format.Contains("DF") || format.Contains("binary"));
            File.WriteAllBytes(Folder["damaged"], damaged);
            long before = GC.GetAllocatedBytesForCurrentThread();

            Exception? escaped = Record.Exception(() => Accepts(Folder["damaged"]));

            Assert.True(escaped is null, $"Run {run}: {escaped}\n{Encoding.Latin1.GetString(damaged)}");
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < MostBytesAllocated, $"Run {run} allocated too much.");
        }
    });

    private static Func<byte[]> Text(string text) => () => Encoding.UTF8.GetBytes(text);

    private static byte[] Damage(byte[] seed, Random random, bool keepsPlaces)
    {
        List<byte> bytes = [.. seed];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            // The numbers of an EDF header start at multiples of 4.
            int at = random.Next(bytes.Count) & (keepsPlaces && random.Next(2) == 0 ? ~3 : ~0);
            byte[] token = random.Next(5) == 0
                ? [(byte)random.Next(256)]
                : Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);
            int removed = random.Next(12) == 0 ? bytes.Count : keepsPlaces ? token.Length : random.Next(8);
            bytes.RemoveRange(at, Math.Min(removed, bytes.Count - at));
            bytes.InsertRange(at, token);
        }

        return [.. bytes];
    }

    private static bool Accepts(string path)
    {
        Action[] readers =
        [
            () => ReadSignal(path, new RecordingOptions()),
            () => ReadSignal(path, new RecordingOptions { RateHz = 128, Channel = "1" }),
            () => Scoring.Read(path).AlignTo(new DateTime(2024, 1, 31, 23, 59, 0), 600),
            () => DelimitedTable.Read(path, "stage"),
        ];
        return Array.ConvertAll(readers, read =>
        {
            try
            {
                read();
                return true;
            }
            catch (InvalidDataException refusal)
            {
                Assert.DoesNotContain(refusal.Message, char.IsControl);
                return false;
            }
        }).Contains(true);
    }

    private static void ReadSignal(string path, RecordingOptions options)
    {
        Recording recording = Recording.Open(path, options);
        Assert.All(recording.MeasureMeans(), mean => Assert.True(double.IsFinite(mean ?? 0)));
        Assert.All(recording.Channels, channel => Assert.True(double.IsFinite(channel.RateHz ?? 0)));
        EegSignal eeg = recording.ChooseEeg();
        Assert.True(double.IsFinite(eeg.AmplitudeUv));

        // A damaged time stamp may make a valid gap of days.
        if (eeg.DurationSeconds < 3600)
        {
            Assert.Equal(eeg.CodeCount, eeg.ReadCodes().Sum(block => block.Samples.Length));
        }
    }
}
