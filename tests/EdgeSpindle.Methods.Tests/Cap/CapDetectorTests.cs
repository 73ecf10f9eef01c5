using System.Text.RegularExpressions;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Tests.Cap;

public sealed class CapDetectorTests : IDisposable
{
    private static readonly string Golden = Repository.File("tests/EdgeSpindle.Methods.Tests/Golden/cap-v1");
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 2)]
    [InlineData(60, 60)]
    [InlineData(61, 0)]
    public void Only_runs_of_2_to_60_seconds_stay(int lengthS, int kept)
    {
        CapClass[] verdicts = [CapClass.B, CapClass.A3, .. Enumerable.Repeat(CapClass.A1, lengthS - 1)];

        Assert.Equal(
            kept, DurationRule.Apply([.. Enumerable.Range(0, verdicts.Length)], verdicts).Count(c => c != CapClass.B));
    }

    [Fact]
    public void A_gap_ends_a_phase_and_most_seconds_give_its_subtype() => Assert.Equal(
        [new APhase(4, 7, CapClass.A2), new APhase(20, 22, CapClass.A3)],
        DurationRule.Phases([4, 5, 6, 20, 21], [CapClass.A1, CapClass.A2, CapClass.A2, CapClass.A3, CapClass.A3]));

    [Theory]
    [InlineData(100)]
    [InlineData(512)]
    public void The_threshold_detector_finds_synthetic_bursts_with_their_subtypes(int rateHz)
    {
        var night = new SyntheticCap(seed: 1) { RateHz = rateHz };
        IReadOnlyList<APhase> found = new ThresholdDetector().FindPhases(EegSignal.Open(night.Save(_folder["n"])));

        Assert.InRange(found.Count, night.Phases.Count, night.Phases.Count + 3);
        Assert.All(night.Phases, burst => Assert.Contains(found, phase => (int)phase.Subtype == burst.Subtype
            && Math.Abs(phase.StartS - burst.StartS) <= 2 && Math.Abs(phase.DurationS - burst.LengthS) <= 3));
    }

    [Fact]
    public void A_model_of_version_1_finds_the_phases_that_it_always_found() => Assert.Equal(
        APhase.In(Scoring.Read($"{Golden}.csv")),
        CapModel.TryLoad($"{Golden}.json")!.FindPhases(EegSignal.Open(new SyntheticCap(seed: 9).Save(_folder["n"]))));

    [Theory]
    [InlineData(@"""classes"": \d", "\"classes\": 3")]
    [InlineData(@"""columns"": \[\d+", "\"columns\": [55")]
    [InlineData(@"""offsets"": \[", "\"offsets\": [1,")]
    public void A_damaged_model_is_refused(string pattern, string replacement)
    {
        string path = _folder.Write("m.json", Regex.Replace(File.ReadAllText($"{Golden}.json"), pattern, replacement));

        Assert.Contains("wrong sizes", Assert.Throws<InvalidDataException>(() => CapModel.TryLoad(path)).Message);
    }

    public void Dispose() => _folder.Dispose();
}
