using System;
using System.Device.Adc;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>The battery, halved by two resistors, on the first ADC.</summary>
internal sealed class Cell : IBattery
{
    // The cell's voltage at the ADC's top code: twice its nominal 3.1 V. nanoFramework does not apply the chip's
    // calibration, so compare 'device info' with a meter once, and correct this.
    private const int FullScaleMillivolts = 6200;
    private const int TopCode = 4095;

    private readonly AdcChannel _channel = new AdcController().OpenChannel(Pins.BatterySense - 1);

    public int Millivolts
    {
        get
        {
            try
            {
                return _channel.ReadValue() * FullScaleMillivolts / TopCode;
            }
            catch (Exception)
            {
                return 0;
            }
        }
    }
}
