using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace EdgeSpindle.Core.Tests;

/// <summary>
/// The front end's filters in floating point, derived from their designs rather than their coefficients.
/// </summary>
internal static class FloatReference
{
    private static readonly double[] Daubechies4 =
    [
        -0.010597401785069, 0.032883011666885, 0.030841381835561, -0.187034811719093,
        -0.027983769416860, 0.630880767929859, 0.714846570552916, 0.230377813308897,
    ];

    /// <summary>The decimator's 47 taps at 500 Hz: weighted least squares on a 0.1 Hz grid, with a gain of 2.</summary>
    public static double[] LowPass { get; } = DesignLowPass();

    /// <summary>From 250 Hz to 100 Hz without drift; the past before the first sample equals that sample.</summary>
    public static double[] Eeg(double[] microvolts)
    {
        double[] eeg = new double[microvolts.Length / 5 * 2];
        for (int j = 0; j < eeg.Length; j++)
        {
            int newest = (5 * j) + 4;
            for (int tap = newest % 2; tap < LowPass.Length; tap += 2)
            {
                eeg[j] += LowPass[tap] * (microvolts[Math.Max((newest - tap) / 2, 0)] - microvolts[0]);
            }
        }

        return Butterworth(eeg, order: 2, lowHz: 100 / (2 * Math.PI) * Math.Pow(2, -6.5));
    }

    /// <summary>
    /// A Butterworth band-pass at 100 Hz by the bilinear transform; a high-pass without an upper edge.
    /// </summary>
    public static double[] Butterworth(double[] input, int order, double lowHz, double? highHz = null)
    {
        double low = Math.Tan(Math.PI * lowHz / 100);
        double high = Math.Tan(Math.PI * highHz.GetValueOrDefault() / 100);
        Complex[] signal = [.. input.Select(value => (Complex)value)];
        for (int k = 0; k < order; k++)
        {
            Complex pole = Complex.FromPolarCoordinates(1, Math.PI * ((2 * k) + order + 1) / (2 * order));
            if (highHz is null)
            {
                Section(1, -1, low / pole);
                continue;
            }

            Complex half = pole * (high - low) / 2;
            Complex root = Complex.Sqrt((half * half) - (low * high));
            Section(1, -1, half + root);
            Section(high - low, 1, half - root);
        }

        return [.. signal.Select(value => value.Real)];

        // s / (s - p) with sign -1, and 1 / (s - p) with sign +1, where s = (1 - 1/z) / (1 + 1/z).
        void Section(double gain, int sign, Complex p)
        {
            (Complex x1, Complex y1) = (0, 0);
            for (int i = 0; i < signal.Length; i++)
            {
                (x1, y1) = (signal[i], ((gain * (signal[i] + (sign * x1))) + ((1 + p) * y1)) / (1 - p));
                signal[i] = y1;
            }
        }
    }

    /// <summary>The coefficients of a running five-level transform: a5, then d5 to d1.</summary>
    public static double[][] Wavelets(double[] eeg)
    {
        double[] highPass = [.. Daubechies4.Reverse().Select((tap, i) => i % 2 == 0 ? -tap : tap)];
        List<double[]> bands = [];
        for (int level = 0; level < 5; level++)
        {
            bands.Insert(0, Halve(eeg, highPass));
            eeg = Halve(eeg, Daubechies4);
        }

        return [eeg, .. bands];

        static double[] Halve(double[] x, double[] taps) =>
            [.. Enumerable.Range(0, x.Length / 2).Select(
                j => taps.Select((tap, k) => (2 * j) + 1 - k < 0 ? 0 : tap * x[(2 * j) + 1 - k]).Sum())];
    }

    private static double[] DesignLowPass()
    {
        (int From, int To, double Weight)[] bandsDeciHz =
        [
            (0, 200, 4), (201, 360, 1), (494, 506, 60), (507, 592, 1),
            (593, 607, 60), (620, 799, 2), (800, 2459, 5), (2460, 2500, 200),
        ];
        (double Hz, double Weight)[] grid =
            [.. bandsDeciHz.SelectMany(
                band => Enumerable.Range(band.From, band.To - band.From + 1).Select(f => (f / 10.0, band.Weight)))];
        Vector<double> half = Matrix<double>.Build
            .Dense(grid.Length, 24, (row, k) => grid[row].Weight * (k == 0 ? 1 : 2) * Math.Cos(
                2 * Math.PI * grid[row].Hz * k / 500))
            .Solve(Vector<double>.Build.Dense(grid.Length, row => grid[row].Hz <= 36 ? grid[row].Weight : 0));
        double[] taps = [.. half.Skip(1).Reverse(), .. half];
        return [.. taps.Select(tap => 2 * tap / taps.Sum())];
    }
}
