namespace EdgeSpindle.Recordings.Tests;

public class ResamplerTests : FileTests
{
    public static TheoryData<double> Rates =>
        [50, 100, 128, 199.9, 200, 1228 / 9.59, 249.999, 256, 500, 512, 1000.0 / 3, 2048, 30_000];

    [Theory]
    [MemberData(nameof(Rates))]
    public void A_sine_up_to_90_percent_of_Nyquist_keeps_its_amplitude_and_time(double rateHz)
    {
        foreach (double share in new[] { 0.02, 0.5, 0.9 })
        {
            double hz = share * Math.Min(rateHz, 250) / 2;

            double[] output = Convert(Sine(hz, rateHz, 4), rateHz);

            // The difference from the true sine holds ripple, delay and images alike: 3e-5 is -90 dB.
            Assert.Equal(Sine(hz, 250, 4)[250..750], output[250..750], Within(3e-5));
        }
    }

    [Theory]
    [InlineData(500, 137.5)]
    [InlineData(512, 237)]
    [InlineData(1000.0 / 3, 140)]
    [InlineData(2047.9, 763)]
    public void A_tone_that_would_alias_is_90_dB_down(double rateHz, double hz) =>
        Assert.InRange(Convert(Sine(hz, rateHz, 4), rateHz)[250..750].Max(Math.Abs), 0, 3e-5);

    [Theory]
    [MemberData(nameof(Rates))]
    public void The_length_is_the_rounded_duration_and_an_offset_leaves_no_transient(double rateHz)
    {
        foreach (int count in new[] { 1, 7, 1001, 20_003 })
        {
            double[] output = Convert([.. Enumerable.Repeat(40_000.0, count)], rateHz);

            Assert.Equal(Math.Round(count * 250 / rateHz, MidpointRounding.AwayFromZero), output.Length);
            Assert.Equal(output.Length, Resampler.Length(count, rateHz, 250));
            Assert.All(output, value => Assert.Equal(40_000, value, 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void The_block_size_changes_no_bit(double rateHz)
    {
        var random = new Random(1);
        double[] noise = [.. Enumerable.Range(0, 20_000).Select(_ => random.NextDouble())];
        noise.AsSpan(9000, 333).Fill(double.NaN);
        noise[12_000] = double.NaN;

        double[] whole = Convert(noise, rateHz, noise.Length);

        Assert.Equal(whole, Convert(noise, rateHz, 1));
        Assert.Equal(whole, Convert(noise, rateHz, 777));
    }

    [Fact]
    public void At_the_same_rate_nothing_changes()
    {
        double[] input = Sine(124, 250, 2);

        Assert.Equal(input, Convert(input, 250));
    }

    [Fact]
    public void A_gap_keeps_its_time_and_a_new_offset_after_it_does_not_ring()
    {
        double[] input = [.. Enumerable.Range(0, 500).Select(n => n < 200 ? 40_000 : n < 300 ? double.NaN : -9000)];

        double[] output = Convert(input, 100);

        Assert.Equal(
            Enumerable.Range(0, 1250).Select(n => n < 500 ? 40_000 : n < 750 ? double.NaN : -9000),
            output.Select(x => Math.Round(x, 6)));
    }

    [Fact]
    public void Codes_in_bulk_equal_codes_one_by_one()
    {
        var random = new Random(2);
        double[] microvolts = [1e30, -1e30, 187_500, -187_500,
            .. Enumerable.Range(-500, 1000).Select(n => (n + 0.5) * Codes.MicrovoltsPerCode()),
            .. Enumerable.Range(0, 1001).Select(_ => (random.NextDouble() - 0.5) * 400_000)];
        int[] codes = new int[microvolts.Length];

        Codes.FromMicrovolts(microvolts, codes);

        Assert.Equal(microvolts.Select(value => Codes.FromMicrovolts(value)), codes);
    }

    private static double[] Sine(double hz, double rateHz, int seconds) =>
        [.. Enumerable.Range(0, (int)(seconds * rateHz)).Select(n => Math.Sin(2 * Math.PI * hz * n / rateHz))];

    private static double[] Convert(double[] input, double rateHz, int blockSize = 4096)
    {
        var blocks = new List<SignalBlock<double>>();
        for (int start = 0, end = 1; start < input.Length; end++)
        {
            if (end == input.Length || end - start == blockSize
                || double.IsNaN(input[end]) != double.IsNaN(input[start]))
            {
                blocks.Add(new(start, input.AsMemory(start..end), double.IsNaN(input[start]), 0));
                start = end;
            }
        }

        return Samples(Resampler.Convert(blocks, rateHz, 250));
    }
}
