using System.Globalization;
using System.Text.RegularExpressions;
using EdgeSpindle.Boards.Esp32S3;
using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

public class PinMapTests
{
    private const int Power = -1;

    /// <summary>The GPIO on pads 1 to 41 of an ESP32-S3-WROOM-1, from Espressif's KiCad library.</summary>
    private static readonly int[] GpioOfPad =
    [
        Power, Power, Power, 4, 5, 6, 7, 15, 16, 17, 18, 8, 19, 20, 3, 46, 9, 10, 11, 12, 13, 14, 21, 47, 48, 45,
        0, 35, 36, 37, 38, 39, 40, 41, 42, 44, 43, 2, 1, Power, Power,
    ];

    /// <summary>The GPIO on pins 1 to 22 of header J1 of an ESP32-S3-DevKitC-1, from the same library.</summary>
    private static readonly int[] GpioOfKitPin =
        [Power, Power, Power, 4, 5, 6, 7, 15, 16, 17, 18, 8, 3, 46, 9, 10, 11, 12, 13, 14, Power, Power];

    private static readonly Dictionary<string, int> Firmware = GpiosOf(typeof(Pins));
    private static readonly int[] Wired = [.. Firmware.Values, .. GpiosOf(typeof(Pins.Spare)).Values];

    [Theory]
    [InlineData(Pins.SpiClock, Converter, 40)]
    [InlineData(Pins.SpiMosi, Converter, 34)]
    [InlineData(Pins.SpiMiso, Converter, 43)]
    [InlineData(Pins.ChipSelect, Converter, 39)]
    [InlineData(Pins.DataReady, Converter, 47)]
    [InlineData(Pins.ConverterReset, Converter, 36)]
    [InlineData(Pins.HostTransmit, LinkIsolator, 3)]
    [InlineData(Pins.HostReceive, LinkIsolator, 2)]
    [InlineData(Pins.Alert, AlertIsolator, 1)]
    [InlineData(Pins.StatusLight, "D502", 2)]
    [InlineData(Pins.Button, "SW503", 1)]
    [InlineData(Pins.Sound, "BZ1001", 1)]
    [InlineData(Pins.Spare.CardClock, "J1001", 5)]
    [InlineData(Pins.Spare.CardCommand, "J1001", 3)]
    [InlineData(Pins.Spare.CardData, "J1001", 7)]
    [InlineData(Pins.Spare.ClockSda, "U1001", 7)]
    [InlineData(Pins.Spare.ClockScl, "U1001", 8)]
    [InlineData(Pins.Spare.PowerButton, "U901", 5)]
    [InlineData(Pins.Spare.PowerOff, "Q901", 1)]
    public void Firmware_pin_reaches_its_part_directly_or_through_a_series_resistor(int gpio, string part, int pin)
    {
        string from = NetOf(gpio), to = Netlist.Net(part, pin);
        Assert.NotEqual("", from);
        Assert.True(
            from == to || Netlist.Between("R", from, to).Any(resistor => resistor.Quantity <= 1000),
            $"GPIO {gpio} is on {from}, but {part}.{pin} is on {to}.");
    }

    [Fact]
    public void Levels_are_those_that_the_pin_map_promises()
    {
        Assert.Equal("GND", Netlist.Net(AlertIsolator, 2));
        Assert.Equal("GND", Netlist.Net("D502", "K"));
        Assert.Equal("GND", Netlist.Net("SW503", 2));
        Assert.Single(Netlist.Between("R", NetOf(Pins.Button), "+3V3"));
        Assert.Single(Netlist.Between("R", NetOf(Pins.Alert), "GND"));
        Assert.Single(Netlist.Between("R", NetOf(Pins.ConverterReset), "GND"));
    }

    [Fact]
    public void Host_link_crosses_over_to_the_usb_bridge()
    {
        Assert.Equal(Netlist.Net("U602", "RXD"), Netlist.Net(LinkIsolator, "OUTB"));
        Assert.Equal(Netlist.Net("U602", "TXD"), Netlist.Net(LinkIsolator, "INA"));
    }

    [Fact]
    public void Battery_sense_is_half_the_cell_on_a_pin_of_the_first_adc()
    {
        Part upper = Assert.Single(Netlist.Between("R", NetOf(Pins.BatterySense), Netlist.Net(Charger, "BAT")));
        Part lower = Assert.Single(Netlist.Between("R", NetOf(Pins.BatterySense), "GND"));
        Assert.Equal(upper.Quantity, lower.Quantity);
        Assert.InRange(Pins.BatterySense, 1, 10);
    }

    [Fact]
    public void The_only_wired_gpios_are_those_of_the_firmware_the_boot_button_and_usb() => Assert.Equal(
        Wired.Concat([0, 19, 20]).Order(),
        GpioOfPad.Where(gpio => gpio != Power && NetOf(gpio) != "").Order());

    [Fact]
    public void The_outputs_of_the_bus_that_reads_data_ready_lead_nowhere() =>
        Assert.Equal(["", ""], [NetOf(Pins.Unwired.Clock), NetOf(Pins.Unwired.Mosi)]);

    [Fact]
    public void Firmware_avoids_strapping_usb_memory_and_console_pins() =>
        Assert.Empty(Wired.Intersect([0, 3, 45, 46, 19, 20, .. Enumerable.Range(26, 12), 43, 44]));

    [Fact]
    public void Module_is_powered_and_boots_from_flash()
    {
        Assert.Equal("+3V3", Netlist.Net(Processor, 2));
        Assert.All([1, 40, 41], pad => Assert.Equal("GND", Netlist.Net(Processor, pad)));
        Assert.Single(Netlist.Between("R", Netlist.Net(Processor, 3), "+3V3"));
        Assert.Single(Netlist.Between("R", NetOf(0), "+3V3"));
        Assert.Empty(Netlist.Between("R", NetOf(0), "GND"));
    }

    [Fact]
    public void Wiring_table_for_the_kit_gives_the_firmware_pins_and_their_header_positions()
    {
        var rows = Regex.Matches(File.ReadAllText(PathOf("from-modules.md")), @"\| `(\w+)` \| (\d+) \| J1-(\d+) \|")
            .ToDictionary(row => row.Groups[1].Value, row => (Gpio: Number(row, 2), Position: Number(row, 3)));

        Assert.Equal(Firmware, rows.ToDictionary(row => row.Key, row => row.Value.Gpio));
        Assert.All(rows.Values, row => Assert.Equal(row.Gpio, GpioOfKitPin[row.Position - 1]));

        static int Number(Match row, int group) => int.Parse(row.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    private static Dictionary<string, int> GpiosOf(Type map) =>
        map.GetFields().ToDictionary(field => field.Name, field => (int)field.GetRawConstantValue()!);

    private static string NetOf(int gpio) => Netlist.Net(Processor, Array.IndexOf(GpioOfPad, gpio) + 1);
}
