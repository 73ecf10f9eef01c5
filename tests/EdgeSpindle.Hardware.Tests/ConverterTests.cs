using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The ADS1299 against its datasheet, by pin number, so that a wrong symbol cannot hide a fault.</summary>
public class ConverterTests
{
    [Fact]
    public void All_64_pins_are_on_the_footprint_that_the_8_channel_part_shares()
    {
        Assert.StartsWith("ADS1299-4PAG", Netlist[Converter].Mpn, StringComparison.Ordinal);
        Assert.Equal("Package_QFP:TQFP-64_10x10mm_P0.5mm", Netlist[Converter].Footprint);
        Assert.Equal(
            Enumerable.Range(1, 64).Select(pin => $"{pin}").Order(),
            Netlist.PinsOf(Converter).Select(pin => pin.Number).Order());
    }

    [Theory]
    [InlineData("analog supply", "AVDD", new[] { 19, 21, 22, 54, 56, 59 })]
    [InlineData("analog return and VREFN", "AVSS", new[] { 20, 23, 25, 32, 53, 57, 58 })]
    [InlineData("digital supply", "+3V3", new[] { 48, 50 })]
    [InlineData("digital ground", "GND", new[] { 33, 49, 51 })]
    [InlineData("RESV1, START, DAISY_IN and BIASREF", "GND", new[] { 31, 38, 41, 60 })]
    [InlineData("unused inputs", "AVDD", new[] { 1, 2, 3, 4, 5, 6, 7, 8 })]
    [InlineData("not connected and reserved", "", new[] { 27, 29, 64 })]
    [InlineData("SRB2 and BIASIN", "", new[] { 18, 62 })]
    public void Supplies_and_straps_are_tied(string role, string net, int[] pins) =>
        Assert.All(pins, pin => Assert.True(NetOf(pin) == net, $"Pin {pin} ({role}) is on '{NetOf(pin)}'."));

    [Theory]
    [InlineData("+3V3", new[] { 35, 52 })] // PWDN, CLKSEL
    [InlineData("GND", new[] { 37, 42, 44, 45, 46 })] // CLK, GPIO
    [InlineData("GND", new[] { 34, 36, 39, 40 })] // Inputs that must be low while the rails rise.
    public void Pins_are_pulled_through_10_kilohms_or_more(string rail, int[] pins) => Assert.All(
        pins, pin => Assert.InRange(Assert.Single(Netlist.Between("R", NetOf(pin), rail)).Quantity, 10e3m, 100e3m));

    [Theory]
    [InlineData(28, "100u")]
    [InlineData(30, "1u")]
    [InlineData(55, "100n 1u")]
    [InlineData(26, "1u")]
    [InlineData(24, "100n 22u")] // VREFP needs 10 uF or more, after the loss under DC bias.
    public void Reference_and_vcap_pins_carry_only_their_capacitors_to_avss(int pin, string values)
    {
        Part[] capacitors = [.. Netlist.Between("C", NetOf(pin), "AVSS")];
        Assert.Equal(values.Split(' ').Select(Part.ParseQuantity), capacitors.Select(part => part.Quantity).Order());
        Assert.Equal([Netlist[Converter]], Netlist.On(NetOf(pin)).Except(capacitors));
    }

    [Fact]
    public void Vcap1_is_tantalum_with_its_positive_end_on_the_pin()
    {
        Part capacitor = Assert.Single(Netlist.Between("C", NetOf(28), "AVSS"));
        Assert.StartsWith("Capacitor_Tantalum", capacitor.Footprint, StringComparison.Ordinal);
        Assert.Equal(NetOf(28), Netlist.Net(capacitor.Reference, 1));
    }

    [Theory]
    [InlineData("AVDD", "AVSS", 6)]
    [InlineData("+3V3", "GND", 2)]
    public void Each_supply_has_bulk_and_fast_bypass_and_a_microfarad_a_pin(string supply, string back, int pins)
    {
        // Only the capacitors of the converter's own sheet, C4xx, are placed at it.
        decimal[] farads = [.. Netlist.Between("C", supply, back)
            .Where(part => part.Reference[1] == '4').Select(part => part.Quantity)];
        Assert.Contains(10e-6m, farads);
        Assert.Contains(100e-9m, farads);
        Assert.Equal(pins, farads.Count(value => value == 1e-6m));
    }

    [Theory]
    [InlineData("AVDD", "TPS7A2025PDBVR")]
    [InlineData("AVSS", "TPS72325DBVR")]
    [InlineData("+3V3", "AP2112K-3.3TRG1")]
    public void Each_rail_is_the_output_of_a_regulator_of_its_voltage(string rail, string regulator) =>
        Assert.Equal(rail, Netlist.Net(Netlist.Parts.Single(part => part.Mpn == regulator).Reference, 5));

    [Fact]
    public void Bias_feedback_is_a_resistor_across_1500_picofarads_in_series_with_another()
    {
        Assert.Single(Netlist.Between("R", NetOf(63), NetOf(61)));
        Part capacitor = Assert.Single(Netlist.On(NetOf(63)), part => part.Kind == "C");
        Assert.Equal(1.5e-9m, capacitor.Quantity);
        Assert.Single(Netlist.Between("R", Netlist.Across(capacitor, NetOf(63)), NetOf(61)));
    }

    [Theory]
    [InlineData("EEG", new[] { 16 })]
    [InlineData("EOG_L", new[] { 14 })]
    [InlineData("EOG_R", new[] { 12 })]
    [InlineData("EMG", new[] { 10 })]
    [InlineData("REF", new[] { 9, 11, 13, 15, 17 })]
    [InlineData("BIAS", new[] { 63 })]
    public void Each_electrode_contact_leads_to_its_channel(string contact, int[] pins)
    {
        string end = Lead.From(Netlist.Net(ElectrodePort, contact)).ConverterNet;
        Assert.Equal(pins, Enumerable.Range(1, 64).Where(pin => NetOf(pin) == end));
    }

    private static string NetOf(int pin) => Netlist.Net(Converter, pin);
}
