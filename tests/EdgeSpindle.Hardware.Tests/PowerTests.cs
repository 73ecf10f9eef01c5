using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The power button, the cut-off and the charger, against the figures of budgets.md.</summary>
public class PowerTests
{
    private const string Latch = "U901";

    [Fact]
    public void Latch_enables_the_one_regulator_that_feeds_everything_else()
    {
        Assert.Equal(Netlist.Net(Latch, 6), Netlist.Net("U702", 3));
        Assert.Single(Netlist.Between("R", Netlist.Net(Latch, 6), "VSYS"));
        Assert.Equal(
            [Charger, "U702", Latch],
            Netlist.On("VSYS").Concat(Netlist.On("VBAT")).Where(part => part.Kind == "U")
                .Select(part => part.Reference).Distinct().Order());
    }

    [Theory]
    [InlineData(0.57, 0.99)]
    [InlineData(0.63, 1.01)]
    public void Board_switches_off_after_the_firmware_ends_the_night_and_before_the_cell_is_empty(
        double thresholdVolts, double tolerance)
    {
        string kill = Netlist.Net(Latch, 8);
        double ratio = (double)(Ohms(kill, "VSYS") / Ohms(kill, "GND")) * tolerance * tolerance;

        Assert.InRange(thresholdVolts * (1 + ratio), 2.95, 3.45);
    }

    [Fact]
    public void Board_stays_on_while_the_firmware_leaves_the_off_pin_alone()
    {
        Assert.Equal((Netlist.Net(Latch, 8), "GND"), (Netlist.Net("Q901", "D"), Netlist.Net("Q901", "S")));
        Assert.InRange(Ohms(Netlist.Net("Q901", "G"), "GND"), 1e3m, 10e3m);
    }

    [Fact]
    public void Switching_off_takes_a_hold_of_five_seconds_or_more() => Assert.InRange(
        6.4e6m * Assert.Single(Netlist.Between("C", Netlist.Net(Latch, 7), "GND")).Quantity, 5, 10);

    [Fact]
    public void Positive_regulator_is_stable_with_all_that_hangs_on_it() => Assert.InRange(
        Netlist.On("AVDD").Where(part => part.Kind == "C").Sum(part => part.Quantity),
        1e-6m,
        Netlist["U801"].Mpn.StartsWith("TPS7A20", StringComparison.Ordinal) ? 200e-6m : 10e-6m);

    [Fact]
    public void Charge_stops_below_45_degrees_at_the_cell_with_every_tolerance_against_it()
    {
        Part thermistor = Assert.Single(Netlist.Between("TH", Netlist.Net(Charger, 1), "GND"));
        double ohmsAt25 = 1.02 * (double)Part.ParseQuantity(thermistor.Value.Split(' ')[0]), tripOhms = 0.27 / 78e-6;

        Assert.InRange((1 / ((1 / 298.15) + (Math.Log(tripOhms / ohmsAt25) / 3977))) - 273.15, 35, 45);
        Assert.StartsWith("Connector_Wire:", thermistor.Footprint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CC1")]
    [InlineData("CC2")]
    public void A_usb_c_supply_sees_a_sink(string pin) =>
        Assert.Equal(5.1e3m, Ohms(Netlist.Net(ChargePort, pin), "GND"));

    private static decimal Ohms(string net, string other) => Assert.Single(Netlist.Between("R", net, other)).Quantity;
}
