using System.Device.Gpio;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>A <see cref="GpioPin"/> as the firmware's output. It starts low.</summary>
public sealed class OutputPin : IOutputPin
{
    private readonly GpioPin _pin;

    public OutputPin(GpioController gpio, int number)
    {
        _pin = gpio.OpenPin(number, PinMode.Output);
        Write(false);
    }

    public void Write(bool high) => _pin.Write(high ? PinValue.High : PinValue.Low);
}
