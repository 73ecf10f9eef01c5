using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>The endless wave of each <see cref="HomeFaultKind"/>, in µV at 250 Hz.</summary>
internal static class FaultWaves
{
    private const double StepS = 1.0 / Sampling.RateHz;

    /// <summary>Noise from white to brown whose level wanders, with mains of unsteady size, and drift.</summary>
    public static IEnumerable<double> Off(Noise noise, double rmsUv)
    {
        // Low-passes two octaves apart, weighted by a power of their corners, sum to a power law.
        double exponent = noise.Between(0, 2.4);
        double[] cornersHz = [0.25, 1, 4, 16, 64];
        Wander[] octaves = [.. cornersHz.Select(hz => new Wander(noise, 1 / (2 * Math.PI * hz)))];
        double[] weights = [.. cornersHz.Select(hz => Math.Pow(hz, (1 - exponent) / 2))];
        double scale = rmsUv / Math.Sqrt(weights.Sum(weight => weight * weight));
        double mainsHz = (noise.Chance(0.5) ? 50 : 60) + noise.Between(-0.1, 0.1);
        double mainsUv = noise.Chance(0.7) ? noise.Spread(5, 500) : 0;
        double driftUv = noise.Chance(0.7) ? noise.Spread(5, 200) : 0, driftHz = noise.Spread(0.02, 0.3);
        double unsteadiness = noise.Between(0, 0.4);
        var level = new Wander(noise, noise.Spread(2, 600));
        for (double t = 0; ; t += StepS)
        {
            double sum = 0;
            for (int i = 0; i < octaves.Length; i++)
            {
                sum += weights[i] * octaves[i].Next();
            }

            double mains = double.SinPi(2 * mainsHz * t);
            yield return (driftUv * double.SinPi(2 * driftHz * t)) + (Math.Exp(unsteadiness * level.Next())
                * ((scale * sum) + (mainsUv * (mains - (0.1 * mains * mains * mains)))));
        }
    }

    /// <summary>Each has its own sign, height, rise and decay. Some never decay, and some step back.</summary>
    public static IEnumerable<double> Pops(Noise noise, double? heightUv, double everyS)
    {
        double level = 0, lasting = 0, output = 0, decay = 0, follow = 1;
        for (double t = 0, nextS = everyS * noise.Between(0.2, 1), backS = 0; ; t += StepS)
        {
            if (t >= nextS)
            {
                nextS = t + (everyS * noise.Between(0.4, 1.6));
                double height = (noise.Chance(0.5) ? 1 : -1) * (heightUv ?? noise.Spread(50, 500));
                double shape = noise.Between(0, 1);
                (level, lasting) = shape < 0.15 ? (level, lasting + height) : (level + height, lasting);
                backS = shape > 0.9 ? t + noise.Spread(0.05, 1) : 0;
                decay = Math.Exp(-StepS / noise.Spread(0.03, 1.5));
                follow = 1 - Math.Exp(-StepS / noise.Spread(0.001, 0.012));
            }

            level *= t < backS ? 1 : backS > 0 ? 0 : decay;
            yield return output += follow * (level + lasting - output);
        }
    }

    /// <summary>P, Q, R, S and T waves of either polarity. Rate and height follow the breath, and wander.</summary>
    public static IEnumerable<double> Ecg(Noise noise, double heightUv, double everyS)
    {
        double widthS = noise.Between(0.008, 0.014), sign = noise.Chance(0.5) ? 1 : -1;
        (double AtS, double WidthS, double Height)[] waves =
        [
            (-0.17, 0.025, noise.Between(0, 0.12)),
            (-2.5 * widthS, widthS, -noise.Between(0, 0.2)),
            (0, widthS, 1),
            (2.5 * widthS, widthS, -noise.Between(0, 0.6)),
            (noise.Between(0.2, 0.3), noise.Between(0.035, 0.06), noise.Between(-0.1, 0.35)),
        ];
        double breathHz = noise.Between(0.2, 0.33), arrhythmia = noise.Between(0.01, 0.08);
        double swing = noise.Between(0, 0.2);
        var pace = new Wander(noise, 60);
        (double beatS, double nextS, double size, double nextSize) = (-1, noise.Between(0.3, 1), 0, 1);
        for (double t = 0; ; t += StepS)
        {
            double slowing = 0.07 * pace.Next();
            if (t >= nextS)
            {
                double breath = double.SinPi(2 * breathHz * t);
                double periodS = everyS * (1 + slowing + (arrhythmia * breath) + (0.015 * noise.White()));
                (beatS, nextS, size, nextSize) = (nextS, nextS + periodS, nextSize, 1 + (swing * breath));
            }

            yield return sign * heightUv * ((size * Beat(t - beatS)) + (nextSize * Beat(t - nextS)));
        }

        double Beat(double sinceS)
        {
            double sum = 0;
            foreach ((double atS, double width, double height) in waves)
            {
                double z = (sinceS - atS) / width;
                sum += Math.Abs(z) < 5 ? height * Math.Exp(-z * z / 2) : 0;
            }

            return sum;
        }
    }

    /// <summary>Noise in a band of 0.3 to 1.5 Hz.</summary>
    public static IEnumerable<double> Alpha(Noise noise, double rmsUv)
    {
        double hz = noise.Between(11, 12), memoryS = 1 / (Math.PI * noise.Spread(0.3, 1.5));
        (Wander inPhase, Wander across) = (new(noise, memoryS), new(noise, memoryS));
        for (double t = 0; ; t += StepS)
        {
            (double sin, double cos) = double.SinCosPi(2 * hz * t);
            yield return rmsUv * ((inPhase.Next() * cos) + (across.Next() * sin));
        }
    }

    /// <summary>Low-passed noise of variance 1.</summary>
    private sealed class Wander(Noise noise, double memoryS)
    {
        private readonly double _kept = Math.Exp(-StepS / memoryS);
        private readonly double _drive = Math.Sqrt(1 - Math.Exp(-2 * StepS / memoryS));
        private double _value;

        public double Next() => _value = (_kept * _value) + (_drive * noise.White());
    }
}
