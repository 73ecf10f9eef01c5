using System.Globalization;
using System.Text.RegularExpressions;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The dimensions of the case against the layout and the interlock.</summary>
public class CaseTests
{
    // The metal of a USB-C plug, with no moulding at all, and a single loose socket on one pin.
    private const float NarrowestUsbPlug = 8.25f, NarrowestLead = 2.5f;

    private static readonly Dictionary<string, float> Case =
        Regex.Matches(File.ReadAllText(PathOf("case/dimensions.scad")), @"(?m)^(\w+) = (-?[\d.]+);").ToDictionary(
            line => line.Groups[1].Value, line => float.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture));

    [Theory]
    [InlineData(ChargePort, null, "charge_y")]
    [InlineData(HostPort, null, "host_y")]
    [InlineData(AlertJack, null, "alert_y")]
    [InlineData("SW901", "power_x", "buttons_y")]
    [InlineData("SW503", "user_x", "buttons_y")]
    [InlineData("D502", "status_x", "lights_y")]
    [InlineData("D701", "charging_x", "lights_y")]
    [InlineData("BZ1001", "sound_x", "sound_y")]
    public void Opening_is_where_its_part_is(string part, string? x, string y)
    {
        Assert.Equal(Pcb.Parts[part].At.Y, Case[y], tolerance: 0.05f);
        if (x != null)
        {
            Assert.Equal(Pcb.Parts[part].At.X, Case[x], tolerance: 0.05f);
        }
    }

    [Fact]
    public void Case_is_made_for_this_outline_and_keeps_the_cell_out_of_the_gap()
    {
        Assert.Equal((Pcb.Size.X, Pcb.Size.Y), (Case["board_length"], Case["board_width"]));
        Assert.InRange(Case["cell_end"], Case["cell_start"] + 62.5f, Pcb.PadAt(AlertIsolator, 1).X);
    }

    [Fact]
    public void Electrode_plug_cannot_go_in_one_pin_along()
    {
        Assert.Equal(Pcb.PadAt(ElectrodePort, 4).Y, Case["electrodes_y"], tolerance: 0.05f);
        Assert.InRange(Case["electrodes_opening"], 7 * 2.54f, 8 * 2.54f);
    }

    [Fact]
    public void No_place_of_the_shutter_admits_both_a_single_lead_and_a_usb_plug() => Assert.DoesNotContain(
        Places(),
        start => Clears(start, Case["charge_y"], NarrowestUsbPlug)
            && Pcb.Pads.Any(pad => pad.Part == ElectrodePort && Clears(start, pad.At.Y, NarrowestLead)));

    [Theory]
    [InlineData("electrodes_y", "electrodes_opening")]
    [InlineData("charge_y", "usb_opening")]
    public void Shutter_can_clear_each_opening(string middle, string width) =>
        Assert.Contains(Places(), start => Clears(start, Case[middle], Case[width]));

    [Fact]
    public void With_the_electrode_plug_in_the_shutter_hides_the_whole_charging_port() => Assert.All(
        Places().Where(start => Clears(start, Case["electrodes_y"], 7 * 2.54f)),
        start => Assert.InRange(
            start,
            Case["charge_y"] + (Case["usb_opening"] / 2) - Case["shutter_length"],
            Case["charge_y"] - (Case["usb_opening"] / 2)));

    /// <summary>Where the shutter can start, every 0.05 mm along its channel.</summary>
    private static IEnumerable<float> Places() => Enumerable.Range(0, 2000)
        .Select(step => Case["channel_start"] + (step * 0.05f))
        .TakeWhile(start => start + Case["shutter_length"] <= Case["channel_end"]);

    private static bool Clears(float start, float middle, float width) =>
        start >= middle + (width / 2) || start + Case["shutter_length"] <= middle - (width / 2);
}
