using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Spindles;

namespace EdgeSpindle.Learning.Models;

/// <summary>Rounds a <see cref="CompactSvm"/> to the formats of a <see cref="QuantizedSvm"/>.</summary>
public static class Quantizer
{
    // The device's kernel and softmax use powers of two; these factors turn powers of e into them.
    private static readonly double Log2E = Math.Log2(Math.E);
    private static readonly double AxisScale = Math.Sqrt(Log2E);

    /// <summary>The words of an <see cref="Core.Spindles.AlertCurve"/>.</summary>
    public static short[] Quantize(IEnumerable<AlertPoint> curve) =>
    [
        .. curve.SelectMany(point => new double[]
        {
            Math.ScaleB(point.Threshold, QuantizedSvm.ScoreBits),
            1000 * point.DelayS,
            100 * point.Precision,
            100 * point.Recall,
        }).Select(word => short.CreateSaturating(Math.Round(word))),
    ];

    /// <returns>The machine, and how many of its numbers lay outside their format's range.</returns>
    public static (QuantizedSvm Svm, int Saturated) Quantize(CompactSvm svm)
    {
        int saturated = 0;
        int dimensions = svm.Projection.Length;
        short[] gains =
            [.. svm.Scaler.Deviations.Select(deviation => Round(1.0 / deviation, 2 * QuantizedSvm.StandardBits))];

        // What rounding did to a gain is undone in the projection, which has more bits to spare.
        double[] corrections =
        [
            .. gains.Zip(svm.Scaler.Deviations, (gain, deviation) =>
                Math.ScaleB(1.0 / deviation, 2 * QuantizedSvm.StandardBits) / Math.Max(1, (int)gain)),
        ];
        short[] parameters =
        [
            .. svm.Scaler.Means.Zip(gains).SelectMany(input => new[] { Round(input.First, 0), input.Second }),
            .. svm.Projection.SelectMany(
                row => row.Select((p, i) => Round(p * AxisScale * corrections[i], QuantizedSvm.ProjectionBits))),
            .. svm.Centres.SelectMany(row => row.Select(c => Round(c * AxisScale, QuantizedSvm.ScoreBits))),
            .. svm.Weights.SelectMany(
                row => row.Select((w, i) => Round(i < dimensions ? w / AxisScale : w, QuantizedSvm.WeightBits))),
        ];
        short calibration = Round(svm.Calibration * (svm.Weights.Length == 1 ? 1 : Log2E), QuantizedSvm.ScoreBits);
        var quantized =
            new QuantizedSvm(gains.Length, dimensions, svm.Centres.Length, svm.Weights.Length, calibration, parameters);
        return (quantized, saturated);

        short Round(double value, int fractionBits)
        {
            double rounded = Math.Round(Math.ScaleB(value, fractionBits));
            saturated += Math.Abs(rounded) > short.MaxValue ? 1 : 0;
            return (short)Math.Clamp(rounded, -short.MaxValue, short.MaxValue);
        }
    }
}
