namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>
/// GPIO numbers of the board in hardware-schematics, which tests compare with its netlist. All are on the headers of
/// an ESP32-S3-DevKitC-1. None is a strapping (0, 3, 45, 46), USB (19, 20), memory (26-37) or console (43, 44) pin.
/// The converter's START pin is tied low and its PWDN pin high.
/// </summary>
public static class Pins
{
    /// <summary>To the converter's SCLK.</summary>
    public const int SpiClock = 12;

    /// <summary>To the converter's DIN.</summary>
    public const int SpiMosi = 11;

    /// <summary>From the converter's DOUT.</summary>
    public const int SpiMiso = 13;

    /// <summary>To the converter's CS, active low.</summary>
    public const int ChipSelect = 10;

    /// <summary>From the converter's DRDY, which falls when a frame is ready.</summary>
    public const int DataReady = 14;

    /// <summary>To the converter's RESET, active low. Pulled down: the converter is in reset until driven.</summary>
    public const int ConverterReset = 9;

    /// <summary>UART output, through the isolator to the host.</summary>
    public const int HostTransmit = 17;

    /// <summary>UART input, through the isolator from the host. Idles high when no host is attached.</summary>
    public const int HostReceive = 18;

    /// <summary>High closes the isolated alert output.</summary>
    public const int Alert = 5;

    /// <summary>High lights the status LED.</summary>
    public const int StatusLight = 6;

    /// <summary>Low while the button is pressed. Pulled up on the board; a kit needs the internal pull-up.</summary>
    public const int Button = 7;

    /// <summary>Half the cell's voltage, on channel 3 of ADC1.</summary>
    public const int BatterySense = 4;

    /// <summary>To the piezo sounder: 2 kHz, whose duty cycle is the volume.</summary>
    public const int Sound = 8;

    /// <summary>Wired on the board, and not used by the firmware yet. A kit needs none of them.</summary>
    public static class Spare
    {
        /// <summary>The microSD card, for the SDMMC host with one data line: both SPI buses are taken.</summary>
        public const int CardClock = 39, CardCommand = 38, CardData = 40;

        /// <summary>The DS3231M that keeps the date.</summary>
        public const int ClockSda = 1, ClockScl = 2;

        /// <summary>Low while the power button is pressed.</summary>
        public const int PowerButton = 47;

        /// <summary>High switches the board off. Pulled down, so it stays on when this is left alone.</summary>
        public const int PowerOff = 21;
    }

    /// <summary>The outputs of the SPI bus that reads DRDY. They toggle all night, and must lead nowhere.</summary>
    public static class Unwired
    {
        public const int Clock = 15;
        public const int Mosi = 16;
    }
}
