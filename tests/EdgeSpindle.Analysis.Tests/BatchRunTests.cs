using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Reports;

namespace EdgeSpindle.Analysis.Tests;

public sealed class BatchRunTests : IDisposable
{
    private static readonly FileAnalysis Tables = new(ShippedModels.Model, new ResultFiles()) { Report = false };
    private readonly TempFolder _folder = new();

    private string Out => _folder["out"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_bad_file_gets_a_failed_row_and_the_others_their_results()
    {
        Run(Tables, Night("a.bdf", 2), _folder.Write("bad.edf", ""), Night("c.bdf", 3));

        Assert.Equal(["a", "bad", "c"], Column("night"));
        Assert.Equal(["done", "failed", "done"], Column("status"));
        Assert.Equal(["2", "", "3"], Column("TIB_min"));
        Assert.Contains("empty", Column("message")[1]);
        Assert.False(Directory.Exists(Path.Combine(Out, "bad")));
    }

    [Fact]
    public void Files_of_one_name_keep_their_own_folders_in_any_order_and_across_runs()
    {
        string[] files = [Night("x/night.bdf", 1), Night("y/night.bdf", 2), Night("z/NIGHT.bdf", 3)];
        List<NightOutcome> first = [.. Run(Tables, files[0], files[1]), .. Run(Tables, files[2])];

        List<NightOutcome> again = Run(Tables, files[2], files[1], files[0]);

        Assert.Equal([60, 120, 180], first.Select(night => (int)Results.Summary(night.Folder)["duration_s"]!));
        Assert.Equal(first.Select(night => night.Folder), again.Select(night => night.Folder));
        Assert.Equal([false, true, true], first.Select(night => night.Notices.Any(n => n.Text.Contains("taken"))));
        Assert.Equal(files, Column("recording").Order());
    }

    [Fact]
    public void A_rerun_skips_what_is_done_and_redoes_what_changed_or_lost_a_file()
    {
        string[] files = [Night("a.bdf"), Night("b.bdf"), Night("c.bdf")];
        Run(Tables, files);
        Night("b.bdf", minutes: 2);
        File.Delete(Path.Combine(Out, "c/alerts.csv"));

        Assert.Equal([false, true, true], Run(Tables, files).Select(night => night.Summary is not null));
        Assert.Equal(["1", "2", "1"], Column("TIB_min"));
    }

    [Fact]
    public void Another_option_scoring_or_model_redoes_the_night()
    {
        string file = Night("a.bdf");
        bool Redone(FileAnalysis analysis) => Run(analysis, file).Single().Summary is not null;
        FileAnalysis scored = Tables with { Hypnogram = "{dir}/{name}.txt" };
        _folder.Write("a.txt", "W\nN1\n");

        foreach (FileAnalysis changed in new[]
        {
            Tables with { Report = true },
            Tables with { Reading = new() { Unit = "uV" } },
            Tables with { Model = AnotherModel() },
            scored,
        })
        {
            Redone(Tables);
            Assert.Equal((true, false), (Redone(changed), Redone(changed)));
        }

        _folder.Write("a.txt", "W\nREM\n");
        Assert.True(Redone(scored));
    }

    [Fact]
    public void A_moved_file_keeps_its_results_and_a_mistyped_path_blocks_no_name()
    {
        Run(Tables, Night("old/a.bdf"), _folder["typo/b.bdf"]);
        Directory.Move(_folder["old"], _folder["new"]);

        List<NightOutcome> again = Run(Tables, _folder["new/a.bdf"], Night("new/b.bdf"));

        Assert.Equal([false, true], again.Select(night => night.Summary is not null));
        Assert.Equal(["a", "b"], Column("night"));
    }

    [Fact]
    public void Names_cannot_leave_the_folder_or_run_in_a_spreadsheet()
    {
        Run(Tables, Night("...bdf"), Night("=SUM(1,2).bdf"), Night("nights.csv.bdf"));

        Assert.Equal(["'=SUM(1,2)", "_..", "_nights.csv"], Column("night"));
        Assert.Equal(3, Directory.GetFiles(Out, "summary.json", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task A_night_held_by_another_is_left_for_last_and_taken_over_when_that_one_dies()
    {
        string[] files = [Night("a.bdf"), Night("b.bdf")];
        Directory.CreateDirectory(Path.Combine(Out, ".batch"));
        Directory.CreateDirectory(Path.Combine(Out, "a"));
        string draft = Path.Combine(Out, "a", $".{Guid.NewGuid():N}.tmp");
        File.WriteAllText(draft, "start_s,e");
        IDisposable other = FileLock.Take(new BatchFolder(Out).LockOf("a"));
        List<string> order = [];

        await Task.Run(() => new BatchRun(Out, Tables).Run(files, night =>
        {
            order.Add(night.Recording);
            other.Dispose();
        })).WaitAsync(TimeSpan.FromMinutes(2));

        Assert.Equal([files[1], files[0]], order);
        Assert.Equal(["done", "done"], Column("status"));
        Assert.False(File.Exists(draft));
    }

    [Fact]
    public void A_ledger_of_format_1_still_gives_its_row()
    {
        Directory.CreateDirectory(Path.Combine(Out, "earlier"));
        Directory.CreateDirectory(Path.Combine(Out, ".batch"));
        File.Copy(
            Repository.File("tests/EdgeSpindle.Reports.Tests/Golden/batch-entry.json"),
            Path.Combine(Out, ".batch/earlier.json"));
        File.WriteAllText(Path.Combine(Out, ".batch/later.json"), "{ damaged");

        Run(Tables, Night("later.bdf"));

        Assert.Equal(["480", "1"], Column("TIB_min"));
    }

    /// <summary>The shipped image with its last parameter changed by one.</summary>
    private static DeviceModel AnotherModel()
    {
        byte[] image = ShippedModels.Image;
        int end = image.Length - DeviceModel.ChecksumBytes;
        image[end - 2] ^= 1;
        LittleEndian.WriteInt32(image, end, Crc32.Append(0, image, 0, end));
        return new DeviceModel(image, image.Length);
    }

    private string Night(string name, int minutes = 1)
    {
        new SyntheticNight(TimeSpan.FromMinutes(minutes)).Save(_folder[name]);
        return _folder[name];
    }

    private string[] Column(string name) => Results.Column(Path.Combine(Out, "nights.csv"), name);

    private List<NightOutcome> Run(FileAnalysis analysis, params string[] files)
    {
        List<NightOutcome> outcomes = [];
        new BatchRun(Out, analysis).Run(files, outcomes.Add);
        return [.. outcomes.OrderBy(outcome => outcome.Recording, StringComparer.Ordinal)];
    }
}
