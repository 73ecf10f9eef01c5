using EdgeSpindle.Recordings;

namespace EdgeSpindle.Nano.Tests;

internal static class RealEeg
{
    /// <summary>A whole DREAMS excerpt as the codes that file analysis gives the detector.</summary>
    public static int[] Excerpt(int number)
    {
        var options = new RecordingOptions { RateHz = number switch { 1 => 100, 3 => 50, _ => 200 } };
        var signal = EegSignal.Open(Repository.Data($"dreams/excerpt{number}.txt"), options);
        return [.. signal.ReadCodes().SelectMany(block => block.Samples.ToArray())];
    }

    /// <summary>The same in µV.</summary>
    public static double[] Microvolts(int number) => [.. Excerpt(number).Select(c => c * Codes.MicrovoltsPerCode())];
}
