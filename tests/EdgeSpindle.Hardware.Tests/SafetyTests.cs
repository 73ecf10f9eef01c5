using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>What hardware-schematics/safety.md assumes of the circuit.</summary>
public class SafetyTests
{
    private const decimal SingleFaultLimitAmperes = 50e-6m;

    [Fact]
    public void Nothing_but_one_resistor_touches_an_electrode() => Assert.All(
        Electrodes, net => Assert.Equal(["J", "R"], Netlist.On(net).Select(part => part.Kind).Order()));

    [Fact]
    public void Parts_between_the_two_resistors_lead_only_to_ground_or_another_lead()
    {
        string[] allowed = ["GND", "", .. Lead.All.Select(lead => lead.MiddleNet)];
        Assert.All(Lead.All, lead => Assert.All(
            Netlist.On(lead.MiddleNet).Except([lead.Outer, lead.Inner])
                .SelectMany(part => Netlist.PinsOf(part.Reference)),
            pin => Assert.Contains(pin.Net, allowed)));
    }

    [Fact]
    public void Limiting_resistors_are_1206_parts() => Assert.All(
        Lead.All.SelectMany(lead => new[] { lead.Outer, lead.Inner }),
        part => Assert.Contains("R_1206", part.Footprint, StringComparison.Ordinal));

    [Fact]
    public void Twice_the_full_cell_between_one_lead_and_the_rest_stays_within_the_limit() => Assert.All(
        Lead.All, lead => Assert.InRange(2 * 4.25m / (Ohms(lead) + OhmsOfOthers(lead)), 0, SingleFaultLimitAmperes));

    [Fact]
    public void The_analog_rails_stay_within_the_limit_even_with_one_resistor_shorted() => Assert.All(Lead.All, lead =>
    {
        decimal left = 0.99m * Math.Min(lead.Outer.Quantity, lead.Inner.Quantity);
        Assert.InRange(5.1m / (left + OhmsOfOthers(lead)), 0, SingleFaultLimitAmperes);
    });

    [Fact]
    public void Body_side_has_no_inductor_and_no_chip_that_the_voltage_bound_does_not_cover()
    {
        Assert.DoesNotContain(BodySide(), part => part.Kind is "L" or "T" or "LS");
        Assert.StartsWith("PKLCS", Netlist["BZ1001"].Mpn, StringComparison.Ordinal); // A piezo, with no coil.
        Assert.Equal(
            [
                "ADS1299-4", "AP2112K-3.3", "BQ24074", "DS3231M", "ESP32-S3-WROOM-1U-N8R8", "LTC2954-1", "TPS60403",
                "TPS72325", "TPS7A2025",
            ],
            BodySide().Where(part => part.Kind == "U").Select(part => part.Value).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Body_side_has_no_connector_but_two_behind_the_shutter_and_two_inside_the_case() => Assert.Equal(
        ["J1001", ElectrodePort, "J701", ChargePort],
        BodySide().Where(part => part.Kind == "J").Select(part => part.Reference).Order());

    [Fact]
    public void Charging_and_programming_need_the_port_behind_the_shutter()
    {
        Assert.Equal(Netlist.Net(ChargePort, "VBUS"), Netlist.Net(Charger, 13));
        Assert.Equal(Netlist.Net(ChargePort, "D-"), Netlist.Net(Processor, 13));
        Assert.Equal(Netlist.Net(ChargePort, "D+"), Netlist.Net(Processor, 14));
    }

    [Fact]
    public void Every_contact_of_the_electrode_port_is_a_limited_lead_so_no_wiring_of_its_plug_can_harm() =>
        Assert.Equal(6, Lead.All.Count(lead => lead.Outer.Quantity == 75e3m && lead.Inner.Quantity == 75e3m));

    [Fact]
    public void Cell_reaches_the_board_only_through_its_fuse() =>
        Assert.Equal(["F", "J"], Netlist.On(Netlist.Net("J701", 1)).Select(part => part.Kind).Order());

    [Theory]
    [InlineData(LinkIsolator, "ISO7721DWVR", "SOIC-8_7.5x5.85mm", new[] { 1, 2, 3, 4 }, new[] { 5, 6, 7, 8 }, "J601")]
    [InlineData(AlertIsolator, "SFH617A-3X016", "DIP-4_W10.16mm", new[] { 1, 2 }, new[] { 3, 4 }, "J602")]
    public void Only_a_wide_isolator_crosses_from_the_body_to_an_outside_connector(
        string isolator, string mpn, string footprint, int[] inner, int[] outer, string connector)
    {
        Assert.Equal(mpn, Netlist[isolator].Mpn);
        Assert.Contains(footprint, Netlist[isolator].Footprint, StringComparison.Ordinal);

        HashSet<string> body = NetsReachedFrom(ElectrodePort), outside = NetsReachedFrom(connector);
        Assert.Empty(body.Intersect(outside));
        Assert.All(inner, pin => Assert.Contains(Netlist.Net(isolator, pin), body));
        Assert.All(outer, pin => Assert.Contains(Netlist.Net(isolator, pin), outside));
    }

    [Fact]
    public void Alert_output_floats_against_the_host_too() =>
        Assert.Empty(NetsReachedFrom(HostPort).Intersect(NetsReachedFrom(AlertJack)));

    private static decimal Ohms(Lead lead) => 0.99m * (lead.Outer.Quantity + lead.Inner.Quantity);

    private static decimal OhmsOfOthers(Lead lead) => 1 / Lead.All.Except([lead]).Sum(other => 1 / Ohms(other));

    private static IEnumerable<Part> BodySide() => NetsReachedFrom(ElectrodePort).SelectMany(Netlist.On).Distinct()
        .Where(part => part.Reference is not (LinkIsolator or AlertIsolator));
}
