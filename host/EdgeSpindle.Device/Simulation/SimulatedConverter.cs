using System.Device.Gpio;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Device.Simulation;

/// <summary>A simulated ADS1299 wired to the real driver through the adapters that real boards use.</summary>
public sealed class SimulatedConverter : IDisposable
{
    private const int DataReadyPin = 0;
    private const int ResetPin = 1;

    private readonly GpioController _gpio;

    /// <summary>Powers the chip up. The arguments are those of <see cref="SimulatedAds1299"/>.</summary>
    public SimulatedConverter(IClock clock, int channelCount = 8, double clockErrorPpm = 0)
    {
        Chip = new SimulatedAds1299(SpiBus.ConverterSettings(0, 0), clock, channelCount, clockErrorPpm);
        _gpio = new GpioController(new SimulatedGpio(Chip, DataReadyPin, ResetPin));
        Driver = new Ads1299Driver(
            new SpiBus(Chip), new InputPin(_gpio, DataReadyPin), new OutputPin(_gpio, ResetPin), clock);
    }

    /// <summary>The chip, for its signal and its faults.</summary>
    public SimulatedAds1299 Chip { get; }

    /// <summary>The driver, for the firmware.</summary>
    public Ads1299Driver Driver { get; }

    /// <inheritdoc/>
    public void Dispose()
    {
        _gpio.Dispose();
        Chip.Dispose();
    }
}
