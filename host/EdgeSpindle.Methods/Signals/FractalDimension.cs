using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Signals;

/// <summary>How much of the plane a waveform fills: 1 for a line, towards 2 for noise. It must not be flat.</summary>
public static class FractalDimension
{
    /// <summary>The slope of log curve length against log 1/k, for steps k of 1 to the largest.</summary>
    public static double Higuchi(ReadOnlySpan<float> samples, int largestStep)
    {
        double sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        for (int step = 1; step <= largestStep; step++)
        {
            double length = 0;
            for (int first = 0; first < step; first++)
            {
                double walked = 0;
                for (int i = first + step; i < samples.Length; i += step)
                {
                    walked += Math.Abs(samples[i] - samples[i - step]);
                }

                int strides = (samples.Length - 1 - first) / step;
                length += walked * (samples.Length - 1) / ((double)strides * step * step * step);
            }

            // A waveform that repeats exactly at this step has no length.
            (double x, double y) = (-Math.Log(step), Math.Log(Math.Max(length, 1e-12)));
            (sumX, sumY, sumXX, sumXY) = (sumX + x, sumY + y, sumXX + (x * x), sumXY + (x * y));
        }

        return ((largestStep * sumXY) - (sumX * sumY)) / ((largestStep * sumXX) - (sumX * sumX));
    }

    /// <summary>
    /// log n / (log n + log d/L), for n steps of total length L that get at most d from the first point. The points
    /// are (sample number, value), so the unit of the values matters.
    /// </summary>
    public static double Katz(ReadOnlySpan<float> samples)
    {
        double farthestSquared = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double rise = samples[i] - samples[0];
            farthestSquared = Math.Max(farthestSquared, ((double)i * i) + (rise * rise));
        }

        double logSteps = Math.Log(samples.Length - 1);
        return logSteps / (logSteps + Math.Log(Math.Sqrt(farthestSquared) / Length(samples, 1, 1)));
    }

    /// <summary>1 + ln L / ln 2n, for n steps of total length L once the waveform is fitted to a unit square.</summary>
    public static double Sevcik(ReadOnlySpan<float> samples)
    {
        int steps = samples.Length - 1;
        double range = TensorPrimitives.Max(samples) - TensorPrimitives.Min(samples);
        return 1 + (Math.Log(Length(samples, 1.0 / steps, 1 / range)) / Math.Log(2 * steps));
    }

    private static double Length(ReadOnlySpan<float> samples, double run, double scale)
    {
        double length = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            double rise = scale * (samples[i] - samples[i - 1]);
            length += Math.Sqrt((run * run) + (rise * rise));
        }

        return length;
    }
}
