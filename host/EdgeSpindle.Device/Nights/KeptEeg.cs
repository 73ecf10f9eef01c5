using System.Numerics;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Device;

/// <summary>
/// Turns the bytes that a board kept of a night's EEG into an EDF+ file. The board's decimator delays the signal and
/// droops above 30 Hz. Both are undone, or an analysis of the file would apply them twice.
/// </summary>
internal static class KeptEeg
{
    public const int RateHz = FrontEnd.EegRateHz;

    // An electrode's offset does not fit 16 bits.
    private const double HighPassHz = 0.03;
    private const int HalfTaps = 24, Frequencies = 200;

    public static void Save(string path, ReadOnlySpan<byte> bytes, BoardNight night)
    {
        double[] eeg = Equalize(Decode(bytes));
        double trueHz = RateHz * night.RateHz / Sampling.RateHz;
        List<double> retimed = [];
        foreach (SignalBlock<double> block in Resampler.Convert([new(0, eeg, false, 1)], trueHz, RateHz))
        {
            retimed.AddRange(block.Samples.Span);
        }

        AtomicFile.Write(path, stream =>
        {
            EdfSignalWriter.Write(
                stream, "EEG", night.Result.StartTime, RateHz, [.. retimed],
                night.Result.Gaps.Select(gap => new RecordingGap(gap.StartS, gap.EndS)));

            // The board's copy may be erased next.
            (stream as FileStream)?.Flush(flushToDisk: true);
        });
    }

    /// <summary>In µV, without the offset. A step beyond the file's range drags the offset along.</summary>
    private static double[] Decode(ReadOnlySpan<byte> bytes)
    {
        const double LargeStepUv = 500, Limit = 0.9 * EdfSignalWriter.FullScaleUv;
        int[] steps = EegCode.CreateSteps();
        double unitUv = Codes.MicrovoltsPerCode() * (1 << EegCode.UnitShift), value = 0;
        double[] eeg = new double[bytes.Length];
        for (int i = 0; i < eeg.Length; i++)
        {
            eeg[i] = value += steps[bytes[i]] * unitUv;
        }

        // The code starts from 0, and takes some large steps to reach an offset. Later samples are mirrored there.
        int first = 0;
        while (first < eeg.Length / 2 - 1 && Math.Abs(steps[bytes[first]]) * unitUv > LargeStepUv)
        {
            first++;
        }

        for (int i = 0; i < first; i++)
        {
            eeg[i] = eeg[(2 * first) - i];
        }

        double offset = eeg[0];
        for (int i = 0; i < eeg.Length; i++)
        {
            double rest = Math.Clamp(eeg[i] - offset, -Limit, Limit);
            offset = eeg[i] - rest + (rest * 2 * Math.PI * HighPassHz / RateHz);
            eeg[i] = rest;
        }

        return eeg;
    }

    private static double[] Equalize(double[] eeg)
    {
        double[] taps = InverseOfDecimator();
        double[] padded = [.. Enumerable.Repeat(eeg[0], HalfTaps), .. eeg, .. Enumerable.Repeat(eeg[^1], HalfTaps)];
        for (int i = 0; i < eeg.Length; i++)
        {
            double sum = 0;
            for (int tap = 0; tap < taps.Length; tap++)
            {
                sum += taps[tap] * padded[i + tap];
            }

            eeg[i] = sum;
        }

        return eeg;
    }

    // By sampling the inverse response, which gives up towards the decimator's null at 50 Hz.
    private static double[] InverseOfDecimator()
    {
        double[] taps = new double[(2 * HalfTaps) + 1];
        for (int k = 0; k < Frequencies; k++)
        {
            double share = (k + 0.5) / Frequencies, radians = Math.PI * share;
            var response = new Complex(LastOutput(radians, 0), LastOutput(radians, -Math.PI / 2));
            Complex inverse = Complex.Conjugate(response)
                / ((response.Magnitude * response.Magnitude) + (0.1 * Math.Pow(share, 24)));
            for (int tap = 0; tap < taps.Length; tap++)
            {
                taps[tap] += (inverse * Complex.FromPolarCoordinates(1, radians * (HalfTaps - tap))).Real / Frequencies;
            }
        }

        double gain = taps.Sum();
        return [.. taps.Select(tap => tap / gain)];
    }

    /// <summary>The settled output for a cosine of 1 that has this phase at the output sample's own time.</summary>
    private static double LastOutput(double radiansPerOutput, double phase)
    {
        const int Blocks = 40, Amplitude = 1 << 20;
        var decimator = new Decimator();
        for (int sample = (1 - Blocks) * Decimator.BlockSamples, at = 0; sample < Decimator.BlockSamples; sample++)
        {
            double radians = phase + (radiansPerOutput * sample * RateHz / Sampling.RateHz);
            decimator.Window[Decimator.BlockOffset + at] = (int)Math.Round(Amplitude * Math.Cos(radians));
            if ((at = (at + 1) % Decimator.BlockSamples) == 0)
            {
                decimator.Filter();
            }
        }

        return (double)decimator.First / Amplitude / (1 << Decimator.FractionBits);
    }
}
