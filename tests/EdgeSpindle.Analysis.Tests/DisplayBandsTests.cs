using EdgeSpindle.Analysis.Waves;

namespace EdgeSpindle.Analysis.Tests;

public class DisplayBandsTests
{
    [Fact]
    public void Waves_keep_their_size_and_time_while_offset_drift_and_hum_go()
    {
        static double Wave(double hz, int sample) => double.SinPi(2 * hz * sample / 250);
        static double Eeg(int i) => (80 * Wave(1, i)) + (20 * Wave(13, i)) + (10 * Wave(25, i));
        double[] raw =
        [
            .. Enumerable.Range(-DisplayBands.Margin, 7500 + (2 * DisplayBands.Margin))
                .Select(i => Eeg(i) + 30_000 + (0.2 * i) + (100 * Wave(50, i))),
        ];

        DisplayBands bands = DisplayBands.Of(raw);

        Assert.Equal(7500, bands.Eeg.Length);
        Assert.InRange(bands.Eeg.Select((shown, i) => Math.Abs(shown - Eeg(i))).Max(), 0, 0.5);
        Assert.InRange(bands.Sigma.Select((shown, i) => Math.Abs(shown - (20 * Wave(13, i)))).Max(), 0, 0.1);
    }

    [Fact]
    public void A_gap_stays_empty_and_a_step_across_it_does_not_ring()
    {
        double[] raw = new double[1000 + (2 * DisplayBands.Margin)];
        raw.AsSpan(DisplayBands.Margin + 500).Fill(5000);
        raw.AsSpan(DisplayBands.Margin + 400, 100).Fill(double.NaN);

        float[] shown = DisplayBands.Of(raw).Eeg;

        Assert.Equal(Enumerable.Range(0, 1000).Select(i => i is >= 400 and < 500 ? float.NaN : 0), shown);
    }
}
