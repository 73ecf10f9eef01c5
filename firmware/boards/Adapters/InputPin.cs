using System.Device.Gpio;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>A <see cref="GpioPin"/> as the firmware's input.</summary>
public sealed class InputPin(GpioController gpio, int number, PinMode mode = PinMode.Input) : IInputPin
{
    private readonly GpioPin _pin = gpio.OpenPin(number, mode);

    public bool IsHigh => (bool)_pin.Read();
}
