using System.Text;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Tests;

public class FixedPointTests
{
    [Fact]
    public void Logarithms_are_within_8_thousandths_of_a_doubling()
    {
        var random = new Random(1);
        IEnumerable<long> values = Enumerable.Range(1, 5000).Select(i => (long)i)
            .Concat(Enumerable.Range(0, 20_000).Select(_ => (long)Math.Pow(2, 62 * random.NextDouble())));

        Assert.InRange(values.Max(value => Math.Abs((Log2.Of(value) / 1024.0) - Math.Log2(value))), 0, 0.008);
    }

    [Fact]
    public void Powers_of_two_are_within_one_unit() => Assert.InRange(
        Enumerable.Range(0, 6000).Max(x => Math.Abs(Exp2.OfNegative(x) - (4096 * Math.Pow(2, -x / 256.0)))), 0, 1);

    [Fact]
    public void The_checksum_gives_the_standard_check_value_also_in_pieces()
    {
        byte[] digits = Encoding.ASCII.GetBytes("123456789");

        Assert.Equal(0xCBF43926, (uint)Crc32.Append(Crc32.Append(0, digits, 0, 4), digits, 4, 5));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    public void The_decimator_has_the_impulse_response_of_its_design(int position)
    {
        int[] impulse = new int[100];
        impulse[position] = 1 << 20;

        Assert.Equal(
            FloatReference.Decimate([.. impulse.Select(code => code / (double)(1 << 20))]),
            Decimate(impulse).Select(y => Math.ScaleB(y, -20 - Decimator.FractionBits)),
            (designed, found) => Math.Abs(designed - found) < 5 / 32768.0);
    }

    [Theory]
    [InlineData(1, -0.1, 0.1)]
    [InlineData(13, -0.1, 0.1)]
    [InlineData(30, -0.5, 0.5)]
    [InlineData(49.6, -200, -43)]
    [InlineData(50.05, -200, -49)]
    [InlineData(50.4, -200, -43)]
    [InlineData(59.5, -200, -50)]
    [InlineData(60.5, -200, -50)]
    [InlineData(70, -200, -32)]
    [InlineData(87, -200, -50)]
    [InlineData(113, -200, -32)]
    public void The_decimator_passes_eeg_and_stops_mains_and_aliases(double hz, double leastDb, double mostDb)
    {
        long[] output =
            Decimate([.. Enumerable.Range(0, 10_100).Select(i => (int)(1e6 * Signals.Tone(hz, i / 250.0)))])[40..];

        Assert.InRange(10 * Math.Log10(2 * output.Average(y => Math.Pow(y / 32768e6, 2))), leastDb, mostDb);
    }

    [Theory]
    [InlineData(1 << 29)]
    [InlineData(-(1 << 29))]
    public void An_offset_passes_the_decimator_exactly_from_the_first_sample(int code) =>
        Assert.All(Decimate([.. Enumerable.Repeat(code, 50)]), y => Assert.Equal((long)code << 15, y));

    [Fact]
    public void The_drift_filter_leaves_nothing_of_a_steady_drift()
    {
        var filter = new DriftFilter();
        int[] output = [.. Enumerable.Range(0, 3000).Select(i => filter.Filter(i * (50L << Decimator.FractionBits)))];

        Assert.InRange(output.Max(), 100, DriftFilter.Limit);
        Assert.All(output[2000..], y => Assert.InRange(y, -1, 1));
    }

    [Fact]
    public void The_drift_filter_recovers_from_a_full_scale_step_within_ten_seconds()
    {
        var filter = new DriftFilter();
        int[] output = [.. Enumerable.Range(0, 1500).Select(_ => filter.Filter(1L << (29 + Decimator.FractionBits)))];

        Assert.True(filter.Clipped);
        Assert.All(output[1000..], y => Assert.InRange(y, -10, 10));
    }

    [Theory]
    [InlineData(Band.Sigma, 2 + 1.375)]
    [InlineData(Band.Rest, 2)]
    [InlineData(Band.High, 1)]
    public void No_input_within_the_limit_overflows_a_bands_squares(Band band, double squaresInOneSum)
    {
        double worstGain = FloatReference.Bands([1, .. new double[499]])[(int)band].Sum(Math.Abs);

        Assert.InRange(
            squaresInOneSum * Math.Pow(worstGain * DriftFilter.Limit, 2), 1, int.MaxValue - BandHistory.EnergyFloor);
    }

    [Fact]
    public void The_sigma_envelope_of_a_steady_tone_has_no_ripple()
    {
        var history = new BandHistory();
        var bank = new BandBank(history);
        long[] envelope = [.. Enumerable.Range(0, 100).Select(block =>
        {
            bank.Filter(
                (int)(1000 * Signals.Tone(13, block / 50.0)), (int)(1000 * Signals.Tone(13, (block + 0.5) / 50)));
            return history.Energy(Band.Sigma, 0, 1);
        })];

        double expected = Math.Pow(1000 * Math.Sin(2 * Math.PI * 0.13), 2);
        Assert.All(envelope[40..], energy => Assert.Equal(expected, energy, 0.02 * expected));
    }

    [Fact]
    public void No_input_within_the_limit_overflows_the_last_wavelet_level()
    {
        // Each of the 32 phases of an impulse yields its own share of the response.
        double[][][] responses = [.. Enumerable.Range(0, 32).Select(
            i => FloatReference.Wavelets([.. new double[i], 1, .. new double[511 - i]]))];
        double worstGain = Enumerable.Range(0, 2).Max(band => responses.Sum(bands => bands[band].Sum(Math.Abs)));

        Assert.InRange(worstGain * DriftFilter.Limit * (1 << 14), 1 << 29, int.MaxValue);
    }

    private static long[] Decimate(int[] codes)
    {
        var decimator = new Decimator();
        List<long> output = [];
        foreach (int[] block in codes.Chunk(Decimator.BlockSamples))
        {
            block.CopyTo(decimator.Window, Decimator.BlockOffset);
            if (output.Count == 0)
            {
                decimator.Prime();
            }

            decimator.Filter();
            output.AddRange(decimator.First, decimator.Second);
        }

        return [.. output];
    }
}
