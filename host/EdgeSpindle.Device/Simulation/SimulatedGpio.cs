using System.Device.Gpio;

namespace EdgeSpindle.Device.Simulation;

/// <summary>GPIO with a simulated converter's DRDY and RESET on two pins. The rest keep what is written.</summary>
public sealed class SimulatedGpio(SimulatedAds1299 chip, int dataReadyPin, int resetPin) : GpioDriver
{
    private const int Pins = 64;

    private readonly PinMode[] _modes = new PinMode[Pins];
    private readonly PinValue[] _levels = new PinValue[Pins];

    /// <inheritdoc/>
    protected override int PinCount => Pins;

    /// <inheritdoc/>
    protected override void OpenPin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

    /// <inheritdoc/>
    protected override void ClosePin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

    /// <inheritdoc/>
    protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

    /// <inheritdoc/>
    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    /// <inheritdoc/>
    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    /// <inheritdoc/>
    protected override PinValue Read(int pinNumber) =>
        pinNumber == dataReadyPin ? chip.IsDataReadyHigh : _levels[pinNumber];

    /// <inheritdoc/>
    protected override void Write(int pinNumber, PinValue value)
    {
        _levels[pinNumber] = value;
        if (pinNumber == resetPin)
        {
            chip.SetResetPin(value == PinValue.High);
        }
    }

    /// <inheritdoc/>
    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) => throw NoEvents();

    /// <inheritdoc/>
    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw NoEvents();

    /// <inheritdoc/>
    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw NoEvents();

    private static NotSupportedException NoEvents() => new("The simulated pins raise no events: poll them.");
}
