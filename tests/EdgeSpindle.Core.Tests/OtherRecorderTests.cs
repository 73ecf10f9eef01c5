using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Recordings;
using MathNet.Numerics;
using Xunit.Abstractions;

namespace EdgeSpindle.Core.Tests;

/// <summary>Agreement with the experts must survive another gain or bandwidth.</summary>
public class OtherRecorderTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Func<double[], double[]>> Changes = new()
    {
        ["half the gain"] = eeg => [.. eeg.Select(value => value / 2)],
        ["twice the gain"] = eeg => [.. eeg.Select(value => value * 2)],
        ["35 Hz low-pass, 2nd order"] = eeg => LowPass(eeg, order: 2),
        ["35 Hz low-pass, 8th order"] = eeg => LowPass(eeg, order: 8),
    };

    [TheoryWith(Needs.Data)]
    [InlineData("ucddb018")]
    [InlineData("DREAMS")]
    public void Kappa_falls_by_no_more_than_three_hundredths(string data)
    {
        (double[] Eeg, IReadOnlyList<SleepStage> Stages)[] recordings =
        [
            .. (data == "DREAMS" ? RealEeg.Dreams : [RealEeg.Night]).Select(
                signal => (signal.At(Sampling.RateHz), Scoring.Read(HypnogramOf(signal)).AlignTo(signal).Stages)),
        ];
        double Kappa(Func<double[], double[]> change) =>
            ConfusionMatrix.OfStages(recordings.Select(r => (r.Stages, change(r.Eeg).Detect().Epochs))).Kappa;

        double unchanged = Kappa(eeg => eeg);
        Assert.All(Changes, change =>
        {
            double kappa = Kappa(change.Value);
            output.WriteLine($"{data}, {change.Key}: kappa {unchanged:F3} becomes {kappa:F3}");
            Assert.InRange(kappa, unchanged - 0.03, 1);
        });
    }

    private static string HypnogramOf(EegSignal signal) =>
        signal.Recording.Path.Replace(".edf", ".hypnogram.txt").Replace("excerpt", "Hypnogram_excerpt");

    /// <summary>A Butterworth filter, as second-order sections by the bilinear transform.</summary>
    private static double[] LowPass(double[] eeg, int order)
    {
        double k = Math.Tan(Math.PI * 35 / Sampling.RateHz);
        double[] signal = [.. eeg];
        foreach (double angle in Generate.Map(Generate.LinearRange(1, 2, order), n => Math.PI * n / (2 * order)))
        {
            double damping = 2 * Math.Sin(angle) * k;
            (double x1, double x2, double y1, double y2) = (0, 0, 0, 0);
            for (int i = 0; i < signal.Length; i++)
            {
                double y =
                    (k * k * (signal[i] + (2 * x1) + x2)) - (2 * ((k * k) - 1) * y1) - ((1 - damping + (k * k)) * y2);
                (x1, x2, y1, y2) = (signal[i], x1, y / (1 + damping + (k * k)), y1);
                signal[i] = y1;
            }
        }

        return signal;
    }
}
