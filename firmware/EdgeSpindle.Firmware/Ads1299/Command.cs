namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>SPI opcodes. The register commands are added to the first address.</summary>
internal enum Command
{
    Reset = 0x06,
    Start = 0x08,
    Stop = 0x0A,
    StopContinuousRead = 0x11,
    ReadData = 0x12,
    ReadRegisters = 0x20,
    WriteRegisters = 0x40,
}
