using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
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

    /// <summary>The floating-point machine that quantizes to exactly this one.</summary>
    public static CompactSvm Restore(QuantizedSvm svm)
    {
        var words = new Queue<short>(svm.Parameters);
        float[][] inputs = Rows(svm.Inputs, 2, fractionBits: 0, _ => 1);
        var scaler = new Scaler(
            [.. inputs.Select(input => input[0])],
            [.. inputs.Select(input => MathF.ScaleB(1 / Math.Max(1, input[1]), 2 * QuantizedSvm.StandardBits))],
            QuantizedSvm.ClipDeviations);
        return new CompactSvm(
            scaler,
            Rows(svm.Dimensions, svm.Inputs, QuantizedSvm.ProjectionBits, _ => 1 / AxisScale),
            Rows(svm.Centres, svm.Dimensions, QuantizedSvm.ScoreBits, _ => 1 / AxisScale),
            Rows(
                svm.Outputs,
                svm.Dimensions + svm.Centres + 1,
                QuantizedSvm.WeightBits,
                column => column < svm.Dimensions ? AxisScale : 1),
            (float)(Math.ScaleB(svm.Calibration, -QuantizedSvm.ScoreBits) / (svm.Outputs == 1 ? 1 : Log2E)));

        float[][] Rows(int count, int width, int fractionBits, Func<int, double> scale) =>
        [
            .. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, width)
                .Select(column => (float)(Math.ScaleB(words.Dequeue(), -fractionBits) * scale(column))).ToArray()),
        ];
    }
}
