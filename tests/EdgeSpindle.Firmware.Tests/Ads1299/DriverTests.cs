using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Firmware.Tests.Ads1299;

public sealed class DriverTests : IDisposable
{
    private readonly VirtualClock _clock = new();
    private readonly Ads1299Settings _settings = new();
    private SimulatedConverter _converter;

    public DriverTests() => _converter = new SimulatedConverter(_clock);

    private SimulatedAds1299 Chip => _converter.Chip;

    private Ads1299Driver Driver => _converter.Driver;

    public void Dispose()
    {
        _converter.Dispose();
        Assert.Empty(Chip.Violations);
    }

    [Theory]
    [InlineData(4, -25_000)]
    [InlineData(6, 25_000)]
    [InlineData(8, 0)]
    public void Every_channel_of_every_part_delivers_its_electrode_exactly(int channels, double clockErrorPpm)
    {
        _converter = new SimulatedConverter(_clock, channels, clockErrorPpm);
        double[] shape = [0, 0.02, -0.02, 37.5, -4_000.25, 20_000, -20_000];
        Chip.Source = new ElectrodeSamples(
            [.. Enumerable.Range(1, channels).Select(scale => shape.Select(uv => uv * scale).ToArray())]);
        Array.ForEach(_settings.Channels[..channels], channel => channel.Enabled = true);

        Assert.True(Driver.TryStart(_settings));

        Assert.Equal(channels, Driver.ChannelCount);
        foreach (double uv in shape)
        {
            ReadFrame();
            Assert.Equal(
                Enumerable.Range(1, channels).Select(scale => Codes.FromMicrovolts(uv * scale)),
                Enumerable.Range(0, channels).Select(Driver.GetCode));
        }
    }

    [Theory]
    [InlineData(ReferenceWiring.Srb1)]
    [InlineData(ReferenceWiring.Srb2)]
    [InlineData(ReferenceWiring.Differential)]
    public void A_positive_electrode_reads_positive_and_stays_within_24_bits(ReferenceWiring wiring)
    {
        Chip.Electrodes.Wiring = _settings.Reference = wiring;
        Chip.Source = new ElectrodeSamples([187.5, -187.5, 1e6, -1e6]);

        int[] codes = StartAndRead(4);

        Assert.Equal([8389, -8389, 0x7FFFFF], codes[..3]);
        Assert.InRange(codes[3], -0x800000, -0x7FFFFF);
    }

    [Fact]
    public void The_wrong_reference_setting_rails_the_channel()
    {
        Chip.Electrodes.Wiring = ReferenceWiring.Srb2;

        Assert.Equal([0x7FFFFF], StartAndRead(1));
        Assert.Equal(1, Driver.LeadOffChannels);
    }

    [Theory]
    [InlineData(1, 7.59 / 6.6)]
    [InlineData(2, 3.99 / 6.6)]
    [InlineData(4, 2.16 / 6.6)]
    [InlineData(6, 1.62 / 6.6)]
    [InlineData(8, 1.38 / 6.6)]
    [InlineData(12, 1.13 / 6.6)]
    [InlineData(24, 0.98 / 6.6)]
    public void Each_gain_shows_the_test_signal_and_the_datasheet_noise(int factor, double noiseRmsUv)
    {
        Assert.True(Gains.TryFromFactor(factor, out Gain gain));
        double uvPerCode = 4.5e6 / factor / (1 << 23);
        _settings.Reference = ReferenceWiring.Srb2;
        _settings.Channels[0].Gain = gain;

        _settings.Channels[0].Input = ChannelInput.Shorted;
        double[] shorted = [.. StartAndRead(1000).Select(code => code * uvPerCode)];
        _settings.Channels[0].Input = ChannelInput.TestSignal;
        double[] square = [.. StartAndRead(256).Select(code => code * uvPerCode)];

        double offset = shorted.Average();
        Assert.InRange(Math.Sqrt(shorted.Average(uv => Math.Pow(uv - offset, 2))) / noiseRmsUv, 0.85, 1.15);
        Assert.All(square, uv => Assert.InRange(Math.Abs(uv - offset), 1870, 1880));
        Assert.All(Enumerable.Range(0, 192), at => Assert.NotEqual(square[at] > 0, square[at + 64] > 0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(25)]
    public void A_gain_that_the_amplifier_lacks_is_refused(int factor) =>
        Assert.False(Gains.TryFromFactor(factor, out _));

    [Theory]
    [InlineData(ReferenceWiring.Srb1)]
    [InlineData(ReferenceWiring.Srb2)]
    [InlineData(ReferenceWiring.Differential)]
    public void Lead_off_names_the_open_electrode_or_all_that_share_an_open_reference(ReferenceWiring wiring)
    {
        _settings.Reference = wiring;
        _settings.Channels[2].Enabled = _settings.Channels[7].Enabled = true;
        StartAndRead(1);
        Assert.Equal(0, Driver.LeadOffChannels);

        Chip.Electrodes.IsOff[1] = Chip.Electrodes.IsOff[7] = true;
        ReadFrame();
        Assert.Equal(0b1000_0000, Driver.LeadOffChannels);

        Chip.Electrodes.IsReferenceOff = true;
        ReadFrame();
        Assert.Equal(0b1000_0101, Driver.LeadOffChannels);
    }

    [Theory]
    [InlineData(ReferenceWiring.Srb1)]
    [InlineData(ReferenceWiring.Srb2)]
    public void Alternating_current_gives_six_microvolts_per_kilohm_at_an_eighth_of_the_rate(ReferenceWiring wiring)
    {
        _settings.Reference = wiring;
        _settings.LeadOff = LeadOffMode.Ac;
        Chip.Electrodes.ImpedanceOhms[0] = 20_000;

        int[] codes = StartAndRead(16);

        Assert.Equal(120, codes.Max() * Codes.MicrovoltsPerCode(), tolerance: 1);
        Assert.Equal(codes[..12].Select(code => -code), codes[4..]);
    }

    [Fact]
    public void Bias_drive_senses_only_channels_on_electrodes()
    {
        _settings.Channels[1].Enabled = _settings.Channels[2].Enabled = true;
        _settings.Channels[1].Input = ChannelInput.Shorted;
        int[] addresses = [0x03, 0x0D, 0x0E];

        StartAndRead(1);
        Assert.Equal([0xEC, 0b101, 0b101], addresses.Select(Chip.PeekRegister));

        _settings.BiasDrive = false;
        StartAndRead(1);
        Assert.Equal([0xE0, 0, 0], addresses.Select(Chip.PeekRegister));
    }

    [Fact]
    public void A_channel_that_the_part_lacks_is_refused()
    {
        _converter = new SimulatedConverter(_clock, channelCount: 4);
        _settings.Channels[4].Enabled = true;

        Assert.False(Driver.TryStart(_settings));
        Assert.Equal(StartFault.MissingChannel, Driver.Fault);
    }

    [Fact]
    public void An_absent_chip_is_reported_and_starts_once_it_is_back()
    {
        Chip.IsAbsent = true;
        Assert.False(Driver.TryStart(_settings));
        Assert.Equal(StartFault.NoAnswer, Driver.Fault);

        Chip.IsAbsent = false;
        _clock.Wait(200_000);
        Assert.True(Driver.TryStart(_settings));
    }

    [Theory]
    [InlineData(0x00, 0xE0, StartFault.None)]
    [InlineData(0x00, 0x0C, StartFault.UnknownChip)]
    [InlineData(0x03, 0x01, StartFault.None)]
    [InlineData(0x05, 0x10, StartFault.ReadBack)]
    [InlineData(0x17, 0x02, StartFault.ReadBack)]
    public void Read_back_minds_every_bit_but_revision_and_status(int address, int flipped, StartFault expected)
    {
        Ads1299Driver driver = WithoutResetPin((write, read) =>
        {
            if (write[0] == 0x20)
            {
                read[2 + address] ^= (byte)flipped;
            }
        });

        Assert.Equal(expected == StartFault.None, driver.TryStart(_settings));
        Assert.Equal(expected, driver.Fault);
    }

    [Fact]
    public void Frames_without_the_status_pattern_are_dropped_and_count_as_a_stall()
    {
        Ads1299Driver driver = WithoutResetPin((write, read) =>
        {
            if (write[0] == 0x12)
            {
                read[1] ^= 0x10;
            }
        });
        Assert.True(driver.TryStart(_settings));

        for (int frame = 0; frame < 30; frame++)
        {
            _clock.AdvanceTo(Chip.NextFrameMicroseconds!.Value);
            Assert.False(driver.TryReadFrame());
        }

        Assert.True(driver.IsStalled);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stalled_or_reset_chip_is_noticed_and_restarts_in_step_with_the_sleeper(bool stall)
    {
        Chip.Source = new ElectrodeSamples([.. Enumerable.Range(0, 500).Select(index => (double)index)]);
        StartAndRead(1);
        long first = Driver.FrameMicroseconds;
        (stall ? (Action)Chip.Stall : Chip.ResetSpontaneously)();

        _clock.Wait(90_000);
        Assert.False(Driver.TryReadFrame() || Driver.IsStalled);
        _clock.Wait(20_000);
        Assert.True(Driver.IsStalled);

        double sample = StartAndRead(1)[0] * Codes.MicrovoltsPerCode();
        Assert.Equal((Driver.FrameMicroseconds - first) / 4000.0, sample, tolerance: 0.51);
    }

    [Fact]
    public void Restarting_and_reading_allocate_nothing()
    {
        Ads1299Driver driver = WithoutResetPin((_, _) => { });
        driver.TryStart(_settings);
        _clock.Wait(20_000);
        driver.TryReadFrame();
        long before = GC.GetAllocatedBytesForCurrentThread();

        bool started = driver.TryStart(_settings);
        _clock.Wait(20_000);
        bool read = driver.TryReadFrame();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(started && read);
    }

    [Fact]
    public void Stopping_ends_the_frames_and_holds_the_source()
    {
        Chip.Source = new ElectrodeSamples([1, 2]);
        StartAndRead(1);

        Driver.Stop();
        _clock.Wait(1_000_000);

        Assert.False(Driver.TryReadFrame());
        Assert.Equal([Codes.FromMicrovolts(2)], StartAndRead(1));
        _clock.Wait(4_000);
        Assert.False(Driver.TryReadFrame());
        Assert.True(Chip.SourceEnded);
    }

    private Ads1299Driver WithoutResetPin(Action<byte[], byte[]> damage)
    {
        Chip.SetResetPin(true);
        var wires = new NoisyWires(Chip, damage);
        return new Ads1299Driver(wires, wires, null, _clock);
    }

    private int[] StartAndRead(int frames)
    {
        Assert.True(Driver.TryStart(_settings));
        return [.. Enumerable.Range(0, frames).Select(_ => ReadFrame())];
    }

    private int ReadFrame()
    {
        Assert.False(Driver.TryReadFrame());
        _clock.AdvanceTo(Chip.NextFrameMicroseconds!.Value);
        Assert.True(Driver.TryReadFrame());
        return Driver.GetCode(0);
    }

    private sealed class NoisyWires(SimulatedAds1299 chip, Action<byte[], byte[]> damage) : ISpiBus, IInputPin
    {
        public bool IsHigh => chip.IsDataReadyHigh;

        public void Transfer(byte[] write, byte[] read)
        {
            chip.TransferFullDuplex(write, read);
            damage(write, read);
        }
    }
}
