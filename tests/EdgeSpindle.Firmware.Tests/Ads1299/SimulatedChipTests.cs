using System.Device.Spi;
using EdgeSpindle.Device.Simulation;

namespace EdgeSpindle.Firmware.Tests.Ads1299;

/// <summary>The datasheet's rules, in raw bytes and without the driver.</summary>
public sealed class SimulatedChipTests
{
    private const byte Wakeup = 0x02, Standby = 0x04, Reset = 0x06, Start = 0x08, Sdatac = 0x11, Rdata = 0x12;

    private readonly VirtualClock _clock = new();

    [Fact]
    public void Registers_hold_their_reset_values_but_are_hidden_until_SDATAC()
    {
        using SimulatedAds1299 chip = Create();
        _clock.Wait(128_000);
        Assert.Equal(0, Send(chip, 0x20, 0, 0)[2]);
        Assert.Contains("SDATAC", Assert.Single(chip.Violations));

        Send(chip, Sdatac);

        Assert.Equal(
            "3E96C06000" + "6161616161616161" + "00000000000000" + "0F000000",
            Convert.ToHexString(Send(chip, [0x20, 0x17, .. new byte[24]])[2..]));
    }

    [Fact]
    public void Commands_are_ignored_for_128_ms_after_power_and_18_clocks_after_reset()
    {
        using SimulatedAds1299 chip = Create();
        _clock.Wait(127_000);
        Send(chip, Sdatac);
        Assert.Single(chip.Violations);

        _clock.Wait(1_000);
        chip.WriteByte(Reset);
        _clock.Wait(8);
        Send(chip, Sdatac);

        Assert.Equal(2, chip.Violations.Count);
        Assert.Equal(0, Send(chip, 0x20, 0, 0)[2]);
    }

    [Theory]
    [InlineData(SpiMode.Mode1, 4_000_000, 0, true)]
    [InlineData(SpiMode.Mode1, 4_000_000, -25_000, false)]
    [InlineData(SpiMode.Mode1, 25_000_000, 0, false)]
    [InlineData(SpiMode.Mode0, 1_000_000, 0, false)]
    public void Only_mode_1_at_a_clock_that_it_can_decode_gets_an_answer(SpiMode mode, int hz, int ppm, bool answers)
    {
        using SimulatedAds1299 chip = Ready(Create(mode, hz, ppm));

        Assert.Equal(answers ? 0x3E : 0, Send(chip, 0x20, 0, 0)[2]);
        Assert.Equal(answers, chip.Violations.Count == 0);
    }

    [Theory]
    [InlineData(0x01, 0xE6)]
    [InlineData(0x01, 0x97)]
    [InlineData(0x02, 0xD2)]
    [InlineData(0x03, 0x80)]
    [InlineData(0x04, 0x13)]
    [InlineData(0x05, 0x70)]
    [InlineData(0x15, 0x10)]
    [InlineData(0x17, 0x01)]
    public void Reserved_bits_and_forbidden_codes_are_refused(byte address, byte value)
    {
        using SimulatedAds1299 chip = Ready(Create());

        Send(chip, (byte)(0x40 + address), 0, value);

        Assert.NotEqual(value, chip.PeekRegister(address));
        Assert.Single(chip.Violations);
    }

    [Fact]
    public void Inputs_start_shorted_and_read_nonsense_until_the_reference_has_settled()
    {
        using SimulatedAds1299 chip = Ready(Create());
        chip.Source = new ElectrodeSamples([1000]);
        Send(chip, Start);
        Assert.Equal(0x7FFFFF, CodeAfter(chip, 20_000));

        Send(chip, 0x43, 0, 0xE0);

        // The amplifier's offset of 60 µV is 2,684 codes.
        Assert.True(CodeAfter(chip, 75_000) > 5_000);
        Assert.InRange(CodeAfter(chip, 80_000), 2_650, 2_720);
    }

    [Theory]
    [InlineData(0, 16_005, 25_000)]
    [InlineData(5_000, 15_925, 25_125)]
    public void Frames_follow_the_chips_own_clock(int ppm, int firstMicroseconds, int framesIn100Seconds)
    {
        using SimulatedAds1299 chip = Ready(Create(ppm: ppm));
        chip.WriteByte(Start);

        _clock.Wait(firstMicroseconds - 1);
        Assert.True(chip.IsDataReadyHigh);
        _clock.Wait(1);
        Assert.False(chip.IsDataReadyHigh);
        _clock.Wait(100_000_000);
        Assert.Equal(1 + framesIn100Seconds, chip.Conversions);
    }

    [Fact]
    public void Only_the_newest_frame_is_kept_and_any_clock_edge_raises_DRDY()
    {
        using SimulatedAds1299 chip = Ready(Create());
        chip.Source = new ElectrodeSamples([0, 0, 187.5, 0]);
        Send(chip, 0x43, 2, 0xE0, 0, 0x60);
        _clock.Wait(150_000);
        Send(chip, Start);

        Assert.Equal(8389, CodeAfter(chip, 25_000));
        _clock.Wait(4_000);
        Assert.False(chip.IsDataReadyHigh);
        chip.WriteByte(0);
        Assert.True(chip.IsDataReadyHigh);
    }

    [Fact]
    public void In_RDATAC_the_frame_comes_without_an_opcode()
    {
        using SimulatedAds1299 chip = Create();
        _clock.Wait(128_000);
        Send(chip, Start);
        _clock.Wait(20_000);

        Assert.Equal(0xC0, chip.ReadByte());
        Assert.Equal(0, Send(chip, Rdata, 0)[1]);
    }

    [Fact]
    public void In_standby_only_WAKEUP_is_heard()
    {
        using SimulatedAds1299 chip = Ready(Create());
        Send(chip, Standby);
        Send(chip, Start);
        Assert.Null(chip.NextFrameMicroseconds);

        Send(chip, Wakeup);
        Send(chip, Start);

        Assert.NotNull(chip.NextFrameMicroseconds);
        Assert.Single(chip.Violations);
    }

    private SimulatedAds1299 Create(SpiMode mode = SpiMode.Mode1, int hz = 1_000_000, int ppm = 0) =>
        new(new SpiConnectionSettings(0) { Mode = mode, ClockFrequency = hz }, _clock, clockErrorPpm: ppm);

    private SimulatedAds1299 Ready(SimulatedAds1299 chip)
    {
        _clock.Wait(140_000);
        Send(chip, Sdatac);
        return chip;
    }

    private int CodeAfter(SimulatedAds1299 chip, int microseconds)
    {
        _clock.Wait(microseconds);
        byte[] reply = Send(chip, [Rdata, .. new byte[6]]);
        return ((sbyte)reply[4] << 16) | (reply[5] << 8) | reply[6];
    }

    private byte[] Send(SimulatedAds1299 chip, params byte[] bytes)
    {
        byte[] reply = new byte[bytes.Length];
        chip.TransferFullDuplex(bytes, reply);
        _clock.Wait(10);
        return reply;
    }
}
