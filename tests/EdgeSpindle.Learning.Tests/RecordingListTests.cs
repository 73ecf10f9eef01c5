using System.Globalization;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Evaluation;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Learning.Tests;

public sealed class RecordingListTests : IDisposable
{
    private const string Header = "recording,scoring,subject,rate_hz,scored_until_s,evaluate\n";
    private readonly TempFolder _folder = new();

    public RecordingListTests()
    {
        File.WriteAllLines(
            _folder["eeg.txt"],
            new SyntheticNight(TimeSpan.FromSeconds(90)).Blocks().SelectMany(b => b.ToArray()).Select(
                uv => uv.ToString("F1", CultureInfo.InvariantCulture)));
        _folder.Write("a+b.txt", "W\nN1\nN2\n");
        _folder.Write("first.csv", "start_s,end_s\n10,11\n70,71\n");
        _folder.Write("second.csv", "start_s,end_s\n10.5,12\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Several_experts_marks_are_merged_up_to_where_they_stopped() => Assert.Equal(
        [new(10, 12)], Open(ModelTask.Spindles, "eeg.txt,first.csv + second.csv,s1,250,60").Entries[0].Spindles.Marks);

    [Fact]
    public void A_decimal_point_in_the_first_row_makes_later_commas_thousands()
    {
        string rows = string.Concat(
            new[] { "6,000.5", "4,500", "1,000" }.Select(until => $"eeg.txt,a+b.txt,s1,250,\"{until}\"\n"));

        Assert.Equal([6000.5, 4500, 1000], Open(ModelTask.Stages, rows).Entries.Select(e => e.Spindles.ScoredUntilS));
    }

    [Fact]
    public void A_plus_in_a_file_name_joins_nothing() =>
        Assert.Equal(
            [SleepStage.Wake, SleepStage.N1], Open(ModelTask.Stages, "eeg.txt,a+b.txt,s1,250,60").Entries[0].Stages);

    [Theory]
    [InlineData(ModelTask.Stages, "none.txt,a+b.txt,s1,250", "there is no file")]
    [InlineData(ModelTask.Stages, "eeg.txt,a+b.txt,,250", "subject is missing")]
    [InlineData(ModelTask.Stages, "eeg.txt,a+b.txt,s1,", "rate_hz")]
    [InlineData(ModelTask.Stages, "eeg.txt,a+b.txt,s1,fast", "not a number")]
    [InlineData(ModelTask.Stages, "eeg.txt,a+b.txt,s1,250,-1", "above zero")]
    [InlineData(ModelTask.Stages, "eeg.txt,a+b.txt,s1,250,,maybe", "yes or no")]
    [InlineData(ModelTask.Stages, "eeg.txt,first.csv,s1,250", "no sleep stage")]
    [InlineData(ModelTask.Spindles, "eeg.txt,a+b.txt,s1,250", "none labelled as a spindle")]
    public void A_bad_row_is_refused_with_its_line(ModelTask task, string row, string cause)
    {
        string message = Assert.Throws<InvalidDataException>(() => Open(task, row)).Message;

        Assert.Contains("line 2", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void One_recording_cannot_belong_to_two_subjects() => Assert.Contains(
        "another subject",
        Assert.Throws<InvalidDataException>(
            () => Open(ModelTask.Stages, "eeg.txt,a+b.txt,s1,250\n./eeg.txt,a+b.txt,s2,250")).Message);

    [Fact]
    public void A_subject_with_accents_in_two_Unicode_forms_is_refused()
    {
        File.Copy(_folder["eeg.txt"], _folder["next.txt"]);
        RecordingList Two(string first, string second) =>
            Open(ModelTask.Stages, $"eeg.txt,a+b.txt,{first},250\nnext.txt,a+b.txt,{second},250");

        Assert.Contains("Unicode", Assert.Throws<InvalidDataException>(() => Two("Jos\u00e9", "Jose\u0301")).Message);
        Assert.Equal(2, Two("Jose\u0301", "Jose\u0301").Entries.Count);
        Assert.Equal(2, Two("Jose\u0301", "Ren\u00e9").Entries.Count);
    }

    [Fact]
    public void One_subject_in_two_spellings_cannot_be_cross_validated()
    {
        RecordingList list = Open(ModelTask.Stages, "eeg.txt,a+b.txt,s1,250\neeg.txt,a+b.txt,S1,250");

        Assert.Contains("two subjects", Assert.Throws<InvalidDataException>(
            () => Evaluator.CrossValidate(ModelTask.Stages, list, 5, new())).Message);
    }

    [Theory]
    [InlineData(ModelTask.Stages, "a+b.txt", "Only 3 epochs")]
    [InlineData(ModelTask.Spindles, "second.csv", "too few marked spindles")]
    public void Too_little_to_learn_from_is_refused(ModelTask task, string scoring, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidDataException>(
            () => TrainedModel.Train(task, Open(task, $"eeg.txt,{scoring},s1,250").Scan(), new())).Message);

    [Fact]
    public void Cross_validation_never_sees_the_subject_that_it_judges()
    {
        // The two subjects label the same features in opposite ways, so only a leak could get either right.
        string columns = string.Join(
            ',', new[] { "energy", "entropy" }.SelectMany(kind => WaveletTable.Bands.Select(band => $"{kind}_{band}")));
        foreach ((string name, string low, string high) in new[] { ("a", "W", "N3"), ("b", "N3", "W") })
        {
            File.WriteAllLines(_folder[$"{name}.csv"], Enumerable.Range(0, 60)
                .Select(i => i / 3 % 2 == 0 ? $"{low},10000" : $"{high},9000000")
                .Select(start => $"{start},5000,5000,5000,5000,5000,3,3,4,5,5,6").Prepend($"stage,{columns}"));
        }

        EvaluatedRecording[] results =
            Evaluator.CrossValidate(ModelTask.Stages, Open(ModelTask.Stages, "a.csv,,a\nb.csv,,b"), 2, new());

        Assert.Equal((120, 0), (Figures.Confusion(results).Total, Figures.Confusion(results).Accuracy));
    }

    [Fact]
    public void Folds_hold_each_subject_once() => Assert.Equal(
        [["a", "d"], ["b", "e"], ["c"]],
        SubjectFolds.Deal(["e", "a", "c", "a", "d", "b", "e"], 3).Select(fold => fold.ToArray()));

    private RecordingList Open(ModelTask task, string rows) =>
        RecordingList.Open(_folder.Write("list.csv", Header + rows + "\n"), task);
}
