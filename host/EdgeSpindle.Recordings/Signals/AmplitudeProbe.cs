namespace EdgeSpindle.Recordings;

/// <summary>A signal near its start: enough to tell a wrong unit, a dead channel or a counter, and quick.</summary>
/// <param name="MedianUv">The median standard deviation of the seconds that are not flat, or 0.</param>
/// <param name="LiveShare">The share of the seconds that are not flat.</param>
/// <param name="Unlike">How its values move as those of EEG never do, or null.</param>
internal readonly record struct AmplitudeProbe(double MedianUv, double LiveShare, string? Unlike)
{
    private const int LiveSecondsWanted = 300;
    private const int MostSeconds = 1800;
    private const int MostFlagLevels = 4;

    public static AmplitudeProbe Of(EegSignal signal)
    {
        int window = (int)Math.Min(signal.RateHz, signal.Recording.Channels.Max(channel => channel.Samples));
        var deviations = new List<double>();
        var levels = new HashSet<double>();
        int seconds = 0, count = 0;
        long rises = 0, falls = 0;
        double origin = 0, sum = 0, squares = 0, last = 0;
        foreach (SignalBlock<double> block in signal.Read().Where(block => !block.IsGap))
        {
            foreach (double sample in block.Samples.Span)
            {
                (origin, last) = count == 0 ? (sample, sample) : (origin, last);
                rises += sample > last ? 1 : 0;
                falls += sample < last ? 1 : 0;
                last = sample;
                _ = levels.Count <= MostFlagLevels && levels.Add(sample);
                sum += sample - origin;
                squares += (sample - origin) * (sample - origin);
                if (++count < window)
                {
                    continue;
                }

                if (squares > 0)
                {
                    deviations.Add(Math.Sqrt(Math.Max(0, squares - (sum * sum / count)) / count));
                }

                (count, sum, squares) = (0, 0, 0);
                if (++seconds == MostSeconds || deviations.Count == LiveSecondsWanted)
                {
                    return Summary();
                }
            }
        }

        return Summary();

        // EEG falls as often as it rises. Coarse steps at a high rate repeat values, but it still moves 30 times a
        // second, which a band power or a quality index does not.
        AmplitudeProbe Summary() => deviations.Count == 0 ? default : new(
            deviations.Order().ElementAt(deviations.Count / 2),
            (double)deviations.Count / seconds,
            window < Limits.MinRateHz ? null
            : Math.Min(rises, falls) < 0.1 * (rises + falls) ? "runs one way, as a counter or clock does"
            : levels.Count <= MostFlagLevels ? "takes only a few values, as a flag does"
            : rises + falls < Math.Min(30, window / 4.0) * deviations.Count
                ? "holds each value for many samples, as a band power or a quality index does"
            : null);
    }
}
