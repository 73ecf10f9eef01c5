using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Rigs;

/// <summary>Synthetic EEG, and what the detector alone finds in it: the board must find the same.</summary>
internal static class Signals
{
    /// <summary>Three minutes with spindles.</summary>
    public static double[] N2 { get; } = Of(SleepStage.N2, 6);

    public static double[] Of(SleepStage stage, int epochs) =>
        [.. new SyntheticNight(Enumerable.Repeat(stage, epochs)).Blocks().SelectMany(block => block.ToArray())];

    public static NightResult Detect(double[] microvolts, Func<int, bool>? isLost = null, int firstEpoch = 0)
    {
        var found = new NightCollector();
        var detector = new Detector(ShippedModels.Model, new DetectorSettings(), found);
        detector.Reset(firstEpoch);
        for (int i = 0; i < microvolts.Length; i++)
        {
            if (isLost?.Invoke(i) == true)
            {
                detector.Bridge();
            }
            else
            {
                detector.Push(Codes.FromMicrovolts(microvolts[i]));
            }
        }

        while (detector.FinishSlice())
        {
        }

        return found.ToResult("the detector", ShippedModels.Model.Checksum, detector.Samples);
    }

    public static void AssertSameEvents(NightResult expected, NightResult actual)
    {
        Assert.NotEmpty(expected.Spindles);
        Assert.NotEmpty(expected.AlertTimesS);
        Assert.Equal(expected.AlertTimesS, actual.AlertTimesS);
        Assert.Equal(expected.Spindles, actual.Spindles);
        Assert.Equal(expected.Epochs, actual.Epochs);
        Assert.Equal((expected.DurationS, expected.ModelId), (actual.DurationS, actual.ModelId));
    }
}
