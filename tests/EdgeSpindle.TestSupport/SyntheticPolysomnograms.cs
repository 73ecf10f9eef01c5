using static System.FormattableString;

namespace EdgeSpindle.TestSupport;

/// <summary>
/// Three synthetic subjects, P1 to P3, with three epochs of each stage in the channels C3, LOC and Chin. Each stage is
/// a tone in noise, and N1 and REM differ only in the eyes and the chin. For the plumbing, not accuracy.
/// </summary>
public sealed class SyntheticPolysomnograms : IDisposable
{
    public const int RateHz = 100;

    private static readonly (string Name, double EegHz, double EegUv, double EyesUv, double ChinUv)[] Kinds =
    [
        ("W", 10, 25, 60, 30), ("N1", 5, 25, 5, 15), ("N2", 13, 25, 5, 10),
        ("N3", 1, 90, 5, 10), ("REM", 5, 25, 60, 2),
    ];

    public SyntheticPolysomnograms() => List = Folder.Write(
        "list.csv", "recording,scoring,subject,rate_hz\n" + string.Concat(Enumerable.Range(1, 3).Select(n =>
        {
            File.WriteAllLines(Folder[$"night{n}.csv"], Rows(new Random(n)).Prepend("C3,LOC,Chin"));
            File.WriteAllLines(Folder[$"stages{n}.txt"], Stages);
            return $"night{n}.csv,stages{n}.txt,p{n},{RateHz}\n";
        })));

    /// <summary>Of every night.</summary>
    public static string[] Stages => [.. Kinds.SelectMany(kind => Enumerable.Repeat(kind.Name, 3))];

    public TempFolder Folder { get; } = new();

    /// <summary>It names neither EOG nor EMG.</summary>
    public string List { get; }

    public void Dispose() => Folder.Dispose();

    private static IEnumerable<string> Rows(Random random) =>
        from stage in Stages
        let kind = Kinds.First(kind => kind.Name == stage)
        let gain = 0.8 + (0.4 * random.NextDouble())
        from sample in Enumerable.Range(0, 30 * RateHz)
        let eeg = (gain * kind.EegUv * double.SinPi(2 * kind.EegHz * sample / RateHz)) + Noise(random, 15)
        let eyes = (kind.EyesUv * double.SinPi(2.0 * sample / RateHz)) + Noise(random, 10)
        select Invariant($"{eeg:F1},{eyes:F1},{Noise(random, kind.ChinUv):F1}");

    private static double Noise(Random random, double peakUv) => peakUv * ((2 * random.NextDouble()) - 1);
}
