using EdgeSpindle.Core.Spindles;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace EdgeSpindle.Core.Tests;

/// <summary>
/// The front end's filters in floating point, derived from their designs rather than their coefficients.
/// </summary>
internal static class FloatReference
{
    // The decimator's poles: 32 Hz, radius 0.66.
    private const double FirstFeedback = 9 / 16.0, SecondFeedback = 7 / 16.0;

    private static readonly double[] Daubechies4 =
    [
        -0.010597401785069, 0.032883011666885, 0.030841381835561, -0.187034811719093,
        -0.027983769416860, 0.630880767929859, 0.714846570552916, 0.230377813308897,
    ];

    /// <summary>The decimator's 21 taps at 500 Hz: weighted least squares on a 0.1 Hz grid, with a gain of 4.</summary>
    private static readonly double[] LowPass = DesignLowPass();

    /// <summary>From 250 Hz to 100 Hz without drift; the past before the first sample equals that sample.</summary>
    public static double[] Eeg(double[] microvolts) =>
        HighPass(Decimate(microvolts), cornerHz: 100 / (2 * Math.PI) * Math.Pow(2, -6.5));

    /// <summary>From 250 Hz to 100 Hz, less the first sample.</summary>
    public static double[] Decimate(double[] input)
    {
        double[] output = new double[2 + (input.Length / 5 * 2)];
        for (int j = 2; j < output.Length; j++)
        {
            int newest = (5 * (j - 2)) + 4;
            output[j] = -(FirstFeedback * output[j - 1]) - (SecondFeedback * output[j - 2]);
            for (int tap = newest % 2; tap < LowPass.Length; tap += 2)
            {
                output[j] += LowPass[tap] * (input[Math.Max((newest - tap) / 2, 0)] - input[0]);
            }
        }

        return output[2..];
    }

    /// <summary>The signal of each <see cref="Band"/>. Sigma has a gain of 1 at 13 Hz.</summary>
    public static double[][] Bands(double[] eeg)
    {
        Complex pole = Complex.FromPolarCoordinates(Math.Exp(-Math.PI * 4.4 / 100), 2 * Math.PI * 13 / 100);
        Complex delay = Complex.FromPolarCoordinates(1, -pole.Phase);
        double gain =
            ((1 - (pole * delay)) * (1 - (Complex.Conjugate(pole) * delay)) / (1 - delay) / (1 - (delay * delay)))
            .Magnitude;
        IEnumerable<Complex> drive = Change(Change(eeg, 1), 2).Select(x => (Complex)(gain * x));
        double[] sigma = [.. Pole(Pole(drive, pole), Complex.Conjugate(pole)).Select(y => y.Real)];
        return [sigma, Change(eeg, 8), Change(Change(eeg, 1), 1)];
    }

    /// <summary>Each band's energy in blocks of two samples.</summary>
    public static double[][] BlockEnergies(double[] eeg) =>
    [
        .. Bands(eeg).Select((signal, band) => signal.Chunk(2).Select(y => (y[0] * y[0]) + (y[1] * y[1])
            - (band == (int)Band.Sigma ? 2 * Math.Cos(2 * Math.PI * 13 / 100) * y[0] * y[1] : 0)).ToArray()),
    ];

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

    /// <summary>A second-order Butterworth filter at 100 Hz, by the bilinear transform.</summary>
    private static double[] HighPass(double[] input, double cornerHz)
    {
        Complex analog = Complex.FromPolarCoordinates(Math.Tan(Math.PI * cornerHz / 100), 0.75 * Math.PI);
        Complex pole = (1 + analog) / (1 - analog);
        IEnumerable<Complex> drive =
            Change(Change(input, 1), 1).Select(x => (Complex)(x / Math.Pow((1 - analog).Magnitude, 2)));
        return [.. Pole(Pole(drive, pole), Complex.Conjugate(pole)).Select(y => y.Real)];
    }

    private static double[] Change(double[] x, int lag) => [.. x.Select((now, i) => now - (i < lag ? 0 : x[i - lag]))];

    private static Complex[] Pole(IEnumerable<Complex> input, Complex pole)
    {
        Complex state = 0;
        return [.. input.Select(x => state = x + (pole * state))];
    }

    private static double[] DesignLowPass()
    {
        (int From, int To, double Weight)[] bandsDeciHz =
        [
            (0, 160, 0.86), (161, 310, 1.4), (700, 2199, 1), (2200, 2459, 14), (2460, 2500, 43),

            // Mains, and what would alias to 13 Hz; then their images about 125 Hz.
            (496, 504, 68), (595, 605, 160), (850, 890, 8.8), (1996, 2004, 8.3), (1895, 1905, 22), (1610, 1650, 140),
        ];
        (double Hz, double Weight)[] grid =
            [.. bandsDeciHz.SelectMany(
                band => Enumerable.Range(band.From, band.To - band.From + 1).Select(f => (f / 10.0, band.Weight)))];
        Vector<double> half = Matrix<double>.Build
            .Dense(grid.Length, 11, (row, k) => grid[row].Weight * PoleGain(grid[row].Hz) * (k == 0 ? 1 : 2)
                * Math.Cos(2 * Math.PI * grid[row].Hz * k / 500))
            .Solve(Vector<double>.Build.Dense(grid.Length, row => grid[row].Hz < 40 ? grid[row].Weight : 0));
        double[] taps = [.. half.Skip(1).Reverse(), .. half];
        return [.. taps.Select(tap => 4 * tap / taps.Sum())];

        static double PoleGain(double hz)
        {
            Complex delay = Complex.FromPolarCoordinates(1, -2 * Math.PI * hz / 100);
            return 1 / (1 + (FirstFeedback * delay) + (SecondFeedback * delay * delay)).Magnitude;
        }
    }
}
