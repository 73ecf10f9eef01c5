using EdgeSpindle.Recordings;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Tests.Ssa;

/// <summary>Synthetic signal at 256 Hz: white noise with waves of known place and size.</summary>
internal sealed class MadeSignal
{
    public MadeSignal(double seconds, double noiseUv, int seed = 1)
    {
        Samples = new double[(int)(256 * seconds)];
        Normal.Samples(new Random(seed), Samples, 0, noiseUv);
    }

    public double[] Samples { get; }

    public MadeSignal Sine(double hz, double peakUv) => Add(0, double.MaxValue, t => peakUv * double.SinPi(2 * hz * t));

    /// <summary>One cycle that starts downwards.</summary>
    public MadeSignal KComplex(double startS, double peakUv = 70) => Add(startS, 1, t => -peakUv * double.SinPi(2 * t));

    public MadeSignal Spindle(double startS, double seconds, double hz, double peakUv) =>
        Add(startS, seconds, t => peakUv * Math.Sqrt(double.SinPi(t / seconds)) * double.SinPi(2 * hz * t));

    public MadeSignal Add(double startS, double seconds, Func<double, double> wave)
    {
        for (int n = (int)Math.Ceiling(256 * startS); n < Samples.Length && (n / 256.0) - startS < seconds; n++)
        {
            Samples[n] += wave((n / 256.0) - startS);
        }

        return this;
    }

    public EegSignal Save(string path)
    {
        File.WriteAllLines(path, Samples.Select(sample => Invariant($"{sample:0.000}")));
        return EegSignal.Open(path, new RecordingOptions { RateHz = 256, Unit = "uV" });
    }
}
