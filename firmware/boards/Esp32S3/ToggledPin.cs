using System.Device.Gpio;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>An output that starts low. Writing a GPIO allocates, and toggling it does not.</summary>
internal sealed class ToggledPin : IOutputPin
{
    private readonly GpioPin _pin;
    private bool _isHigh;

    public ToggledPin(GpioController gpio, int number)
    {
        _pin = gpio.OpenPin(number, PinMode.Output);
        _pin.Write(PinValue.Low);
    }

    public void Write(bool high)
    {
        if (high != _isHigh)
        {
            _isHigh = high;
            _pin.Toggle();
        }
    }
}
