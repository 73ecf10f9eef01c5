namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// The thresholds that a model offers for alerts, from the earliest to the surest, each with what it gave in the
/// model's own cross-validation. A goal picks one, so a goal keeps its meaning when the model is replaced.
/// </summary>
public sealed class AlertCurve
{
    /// <summary>The words of a point: threshold in Q12, median delay in ms, precision and recall in per cent.</summary>
    public const int PointWords = 4;

    /// <summary>The most points that a curve may have.</summary>
    public const int MaxPoints = 32;

    /// <summary>The goal that leaves the choice to the model.</summary>
    public const int DefaultGoal = 0;

    /// <summary>Goals below this are a precision in per cent; from this on, a median delay in ms.</summary>
    public const int LeastDelayGoalMs = 100;

    /// <summary>The highest goal.</summary>
    public const int MostDelayGoalMs = 3000;

    private readonly int _defaultThreshold;

    /// <summary>A curve of one point or more. The words are not copied.</summary>
    public AlertCurve(short[] words, int defaultThreshold)
    {
        Words = words;
        _defaultThreshold = defaultThreshold;
    }

    /// <summary>All points in a row.</summary>
    public short[] Words { get; }

    /// <summary>The number of points.</summary>
    public int Count => Words.Length / PointWords;

    /// <summary>A point's threshold on the alert classifier's score.</summary>
    public int Threshold(int point) => Words[point * PointWords];

    /// <summary>Its median delay from the start of an expert's mark.</summary>
    public int DelayMs(int point) => Words[(point * PointWords) + 1];

    /// <summary>The share of its alerts that were right.</summary>
    public int PrecisionPercent(int point) => Words[(point * PointWords) + 2];

    /// <summary>The share of the marks that got an alert.</summary>
    public int RecallPercent(int point) => Words[(point * PointWords) + 3];

    /// <summary>
    /// The earliest point that reaches a precision, or the surest that keeps to a delay. Where none does, the nearest.
    /// </summary>
    public int Choose(int goal)
    {
        short[] words = Words;
        int last = words.Length - PointWords;
        int at = 0;
        while (at < last && (goal == DefaultGoal ? words[at] < _defaultThreshold
            : goal < LeastDelayGoalMs ? words[at + 2] < goal
            : words[at + PointWords + 1] <= goal))
        {
            at += PointWords;
        }

        return at / PointWords;
    }
}
