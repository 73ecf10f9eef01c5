using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Learning.Spindles;

/// <summary>Chooses a model's default threshold for alerts, and the others that it offers.</summary>
internal static class AlertCurveFit
{
    // F1 given up for each second of excess delay: steep enough to act as a limit wherever the limit can be met.
    private const double LatenessPenalty = 5;

    // Beyond these shares of the default's figures, a point is too poor, or rests on too few alerts, to be offered.
    private const double LeastPrecisionShare = 0.4, LeastRecallShare = 0.3;

    // Of the thresholds that are tried, every fourth is a candidate.
    private const int Stride = 4;

    /// <summary>
    /// The default has the best F1 that keeps to a median delay. Along the curve, delay and precision both rise.
    /// </summary>
    public static (float Default, AlertPoint[] Curve) Of(Func<double, AlertScore> measure, double maxDelayS)
    {
        AlertPoint[] points =
        [
            .. Thresholds.Sweep(measure).Where(point => point.Around.All(score => score.Hits.Matched > 0)).Select(
                point => new AlertPoint(
                    point.Threshold,
                    Mean(point.Around, score => score.MedianDelayS),
                    Mean(point.Around, score => score.Hits.Precision),
                    Mean(point.Around, score => score.Hits.Recall))),
        ];
        if (points.Length == 0)
        {
            throw new InvalidDataException(
                "No threshold raises an alert inside a marked spindle. "
                + "Check that each scoring belongs to its recording.");
        }

        (int at, AlertPoint chosen) = points.Index().MaxBy(point => Merit(point.Item));
        return (
            chosen.Threshold,
            [
                .. Beyond(Enumerable.Reverse(points[..at]), direction: -1).Reverse(),
                chosen,
                .. Beyond(points[(at + 1)..], direction: 1),
            ]);

        double Merit(AlertPoint point) => (2 * point.Precision * point.Recall / (point.Precision + point.Recall))
            - (LatenessPenalty * Math.Max(0, point.DelayS - maxDelayS));

        IEnumerable<AlertPoint> Beyond(IEnumerable<AlertPoint> side, int direction)
        {
            List<AlertPoint> kept = [chosen];
            foreach (AlertPoint point in side.Where((_, i) => (i + 1) % Stride == 0))
            {
                if (Math.Sign(point.DelayS - kept[^1].DelayS) == direction
                    && Math.Sign(point.Precision - kept[^1].Precision) == direction
                    && point.Precision >= LeastPrecisionShare * chosen.Precision
                    && point.Recall >= LeastRecallShare * chosen.Recall)
                {
                    kept.Add(point);
                }
            }

            return kept.Skip(1).Take((AlertCurve.MaxPoints - 1) / 2);
        }
    }

    private static float Mean(AlertScore[] scores, Func<AlertScore, double> figure) =>
        (float)Math.Round(scores.Average(figure), 4);
}
