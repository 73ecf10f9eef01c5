namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>Addresses of the registers that the driver uses.</summary>
internal enum Register
{
    Id = 0x00,
    Config1 = 0x01,
    Config2 = 0x02,
    Config3 = 0x03,
    LeadOff = 0x04,
    Channel1 = 0x05,
    BiasSensePositive = 0x0D,
    BiasSenseNegative = 0x0E,
    LeadOffSensePositive = 0x0F,
    LeadOffSenseNegative = 0x10,
    LeadOffFlip = 0x11,
    Misc1 = 0x15,
    Config4 = 0x17,
}
