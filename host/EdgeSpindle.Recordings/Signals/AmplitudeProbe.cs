namespace EdgeSpindle.Recordings;

/// <summary>The size of a signal near its start: enough to tell a wrong unit or a dead channel, and quick.</summary>
/// <param name="MedianUv">The median standard deviation of the seconds that are not flat, or 0.</param>
/// <param name="LiveShare">The share of the seconds that are not flat.</param>
internal readonly record struct AmplitudeProbe(double MedianUv, double LiveShare)
{
    private const int LiveSecondsWanted = 300;
    private const int MostSeconds = 1800;

    public static AmplitudeProbe Of(EegSignal signal)
    {
        int window = (int)Math.Min(signal.RateHz, signal.Recording.Channels.Max(channel => channel.Samples));
        var deviations = new List<double>();
        int seconds = 0, count = 0;
        double origin = 0, sum = 0, squares = 0;
        foreach (SignalBlock<double> block in signal.Read().Where(block => !block.IsGap))
        {
            foreach (double sample in block.Samples.Span)
            {
                origin = count == 0 ? sample : origin;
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
                    return Summarise(deviations, seconds);
                }
            }
        }

        return Summarise(deviations, seconds);
    }

    private static AmplitudeProbe Summarise(List<double> deviations, int seconds) => deviations.Count == 0
        ? default
        : new(deviations.Order().ElementAt(deviations.Count / 2), (double)deviations.Count / seconds);
}
