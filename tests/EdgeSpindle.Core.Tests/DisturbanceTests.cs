using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;
using Xunit.Abstractions;

namespace EdgeSpindle.Core.Tests;

/// <summary>
/// What a real front end adds to EEG must not change the result: the DREAMS excerpts and one whole night.
/// </summary>
public class DisturbanceTests(ITestOutputHelper output)
{
    private static readonly Lazy<(double[] Microvolts, NightCollector Found)[]> Clean = new(() =>
        [.. RealEeg.Dreams.Append(RealEeg.Night).Select(signal => signal.At(Sampling.RateHz)).Select(
            eeg => (eeg, eeg.Detect()))]);

    private static readonly Dictionary<string, Func<double[], double[]>> Disturbances = new()
    {
        ["40 mV offset, drifting through ±40 mV in 20 minutes"] = eeg =>
            eeg.Plus(t => 40_000 * Math.Cos(2 * Math.PI * t / 1200)),
        ["100 µV at 50 Hz"] = eeg => eeg.Plus(t => 100 * Signals.Tone(50, t)),
        ["100 µV at 50.1 Hz"] = eeg => eeg.Plus(t => 100 * Signals.Tone(50.1, t)),
        ["100 µV at 60 Hz"] = eeg => eeg.Plus(t => 100 * Signals.Tone(60, t)),
        ["100 µV at 59.8 Hz"] = eeg => eeg.Plus(t => 100 * Signals.Tone(59.8, t)),
        ["inverted"] = eeg => [.. eeg.Select(value => -value)],
        ["stored at 100 Hz"] = eeg => Resample(Resample(eeg, 250, 100), 100, 250),
        ["stored at 256 Hz"] = eeg => Resample(Resample(eeg, 250, 256), 256, 250),
    };

    public static TheoryData<string> Names => [.. Disturbances.Keys];

    [TheoryWith(Needs.Data)]
    [MemberData(nameof(Names))]
    public void At_least_95_percent_of_spindles_and_stages_stay_the_same(string disturbance)
    {
        (NightCollector Before, NightCollector After)[] pairs =
            [.. Clean.Value.Select(clean => (clean.Found, Disturbances[disturbance](clean.Microvolts).Detect()))];

        var spindles =
            EventScore.Pool(
                pairs.Select(pair => new ExpertMarks(pair.Before.Spindles.Select(s => new Interval(s.StartS, s.EndS)))
                    .Score(pair.After.Spindles)));
        double stages =
            ConfusionMatrix.OfStages(
                pairs.Select(
                    pair => ((IReadOnlyList<SleepStage>)[.. pair.Before.Epochs.Select(
                        e => e.Stage)], pair.After.Epochs))).Accuracy;
        output.WriteLine($"{disturbance}: spindles kept {spindles.Recall:P1}, "
            + $"not new {spindles.Precision:P1} of {spindles.Marked}; stages {stages:P1}");
        Assert.InRange(Math.Min(spindles.Recall, spindles.Precision), 0.95, 1);
        Assert.InRange(stages, 0.95, 1);
    }

    private static double[] Resample(double[] samples, double fromHz, double toHz) =>
        [.. Resampler.Convert([new SignalBlock<double>(0, samples, false, 1)], fromHz, toHz).SelectMany(
            block => block.Samples.ToArray())];
}
