using System.Device.Gpio;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>An input that seldom changes. Reading a GPIO allocates, so it is read only after an interrupt.</summary>
internal sealed class WatchedPin : IInputPin
{
    private readonly GpioPin _pin;
    private bool _hasChanged = true, _isHigh;

    public WatchedPin(GpioController gpio, int number, PinMode mode)
    {
        _pin = gpio.OpenPin(number, mode);
        _pin.ValueChanged += (_, _) => _hasChanged = true;
    }

    public bool IsHigh
    {
        get
        {
            if (_hasChanged)
            {
                _hasChanged = false;
                _isHigh = (bool)_pin.Read();
            }

            return _isHigh;
        }
    }
}
