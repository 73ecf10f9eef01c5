using System.Text;
using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Tests;

/// <summary>A scratch folder for each test, and short ways to fill and read it.</summary>
public abstract class FileTests : IDisposable
{
    private int _files;

    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>All samples, with NaN in gaps. Also checks that the blocks follow each other.</summary>
    protected static double[] Samples(IEnumerable<SignalBlock<double>> blocks)
    {
        var samples = new List<double>();
        foreach (SignalBlock<double> block in blocks)
        {
            Assert.Equal(samples.Count, block.Start);
            samples.AddRange(
                block.IsGap ? Enumerable.Repeat(double.NaN, block.Samples.Length) : block.Samples.ToArray());
        }

        return [.. samples];
    }

    protected static Func<double, double, bool> Within(double tolerance) => (a, b) => Math.Abs(a - b) < tolerance;

    protected static string Names(IEnumerable<SleepStage> stages) => string.Join(' ', stages.Select(StageNames.Name));

    protected static string Warnings(IEnumerable<Notice> notices) =>
        string.Join('\n', notices.Where(notice => notice.IsWarning).Select(notice => notice.Text));

    protected static string Refused(Func<object> read) => Assert.Throws<InvalidDataException>(read).Message;

    protected static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(index => line(index) + "\n"));

    /// <summary>The name has no extension, because only the content may count.</summary>
    protected string Save(byte[] bytes)
    {
        string path = Folder[$"file{_files++}"];
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    private protected string Save(EdfFile file) => Save(file.Bytes());
}
