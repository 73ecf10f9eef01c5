namespace EdgeSpindle.Recordings.Tests;

public class LimitTests : FileTests
{
    [Fact]
    public void Times_past_two_weeks_are_refused_before_anything_is_filled()
    {
        var gapped = new EdfFile(EdfFile.Sine("C3", 100)) { Annotations = record => $"+{record * 2e6}\u0014\u0014" };

        Assert.Contains("14 days", Refused(() => Recording.Open(Save(gapped))));
        Assert.Contains("14 days",
            Refused(() => Recording.Open(Save("time,C3\n" + Lines(99, n => $"{n / 100.0},1.5") + "1e12,1\n"))));
        Assert.Contains("14 days", Refused(() => Scoring.Read(Save("onset,duration,label\n0,1e12,W\n"))));
    }

    [Fact]
    public void Overlong_lines_and_overwide_rows_are_refused()
    {
        Assert.Contains("65536 characters", Refused(() => Recording.Open(Save(new string('1', 200_000)))));
        Assert.Contains(
            "2048 columns", Refused(() => Recording.Open(Save(string.Join(',', Enumerable.Repeat("1.5", 3000))))));
    }

    [Fact]
    public void An_oversized_scoring_is_refused_by_its_size()
    {
        string path = Save(Lines(100_000, _ => "W"));
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength(33 << 20);
        }

        Assert.Contains("32 MB", Refused(() => Scoring.Read(path)));
    }

    [Theory]
    [InlineData(49)]
    [InlineData(1e6)]
    [InlineData(double.NaN)]
    public void A_rate_outside_the_limits_is_refused(double rateHz) =>
        Assert.Contains(
            "--rate between 50 and 100000", Refused(() => Recording.Open(Save("1.5\n"), new() { RateHz = rateHz })));

    [Fact]
    public void Reading_allocates_no_more_for_a_long_recording_than_for_a_short_one()
    {
        long Allocated(string path)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(1, EegSignal.Open(path, new() { RateHz = 100 }).ReadCodes().Last().Progress);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        string Edf(int seconds) => Save(new EdfFile(EdfFile.Sine("C3", 100)) { Records = seconds });
        string Text(int seconds) => Save(Lines(100 * seconds, n => $"{n % 97}.25"));

        // Tests that run beside this one can empty the shared pools, so the least of three readings counts.
        long Least(string path) => Enumerable.Range(0, 3).Min(_ => Allocated(path));

        // Keeping the samples of the longer file would take 2.9 MB more.
        Assert.InRange(Least(Edf(4000)), 0, Least(Edf(400)) + 100_000);
        Assert.InRange(Least(Text(4000)), 0, Least(Text(400)) + 100_000);
    }
}
