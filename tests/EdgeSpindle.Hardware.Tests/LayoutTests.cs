using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The layout against the netlist and the rules of layout.md, without KiCad.</summary>
public class LayoutTests
{
    private static readonly string[] Inputs = ["EEG", "EOG_L", "EOG_R", "EMG"];

    [Fact]
    public void Layout_has_the_parts_of_the_netlist() => Assert.Equal(
        Netlist.Parts.Select(part => (part.Reference, part.Value, part.Footprint)).Order(),
        Pcb.Parts.Values.Select(part => (part.Reference, part.Value, part.Name)).Order());

    [Fact]
    public void Every_pad_is_on_the_net_of_its_pin_and_the_key_has_no_pad() => Assert.Equal(
        Netlist.Pins.Where(pin => pin.Name != "KEY").Select(pin => (pin.Part, pin.Number, pin.Net)).Order(),
        Pcb.Pads.Select(pad => (pad.Part, pad.Number, IsOpen(pad.Net) ? "" : pad.Net)).Distinct().Order());

    [Theory]
    [InlineData("pcb")]
    [InlineData("pro")]
    [InlineData("dru")]
    public void Rules_check_was_clean_for_this_very_file(string kind)
    {
        string name = $"edgespindle.kicad_{kind}", report = File.ReadAllText(PathOf("kicad/DRC.rpt"));
        string digest = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(PathOf($"kicad/{name}"))));

        Assert.True(report.Contains($"{digest}  {name}", StringComparison.Ordinal), "Run fabricate.py again.");
        Assert.Contains("Found 0 DRC violations", report, StringComparison.Ordinal);
        Assert.Contains("Found 0 unconnected pads", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Board_has_four_layers_within_85_by_50_millimetres()
    {
        Assert.True(Pcb.Size is { X: <= 85, Y: <= 50 }, $"It is {Pcb.Size}.");
        Assert.Equal(
            ["B.Cu", "F.Cu", "In1.Cu", "In2.Cu"],
            Pcb.Copper.Where(copper => copper.Kind == "zone").Select(zone => zone.Layer).Distinct().Order());
    }

    [Theory]
    [InlineData("Host", HostPort)]
    [InlineData("Alert", AlertJack)]
    public void Net_class_of_an_outer_side_holds_exactly_its_nets(string netClass, string connector) =>
        Assert.Equal(Side(connector).Order(), NetsOf(netClass).Order());

    [Fact]
    public void Net_class_of_the_electrodes_holds_them_all() =>
        Assert.Equal(Electrodes.Order(), NetsOf("Electrode").Order());

    [Fact]
    public void Straight_gaps_through_all_layers_part_the_three_sides()
    {
        HashSet<string> host = Side(HostPort), alert = Side(AlertJack);
        float bodyEnd = Points(net => !host.Contains(net) && !alert.Contains(net)).Max(point => point.X);
        float hostEnd = Points(host.Contains).Max(point => point.Y);

        Assert.InRange(Points(net => host.Contains(net) || alert.Contains(net)).Min(point => point.X) - bodyEnd, 8, 9);
        Assert.InRange(Points(alert.Contains).Min(point => point.Y) - hostEnd, 4, 9);
    }

    [Fact]
    public void Inputs_are_short_matched_and_stay_on_the_top_layer()
    {
        float[] lengths = [.. Inputs.Select(net => Pcb.Tracks.Where(track => track.Net == net).Sum(one => one.Length))];

        Assert.All(lengths, length => Assert.InRange(length, 1, 8));
        Assert.InRange(lengths.Max() - lengths.Min(), 0, 1);
        Assert.All(
            Pcb.Copper.Where(copper => Inputs.Append("REF").Contains(copper.Net)),
            copper => Assert.Equal("F.Cu", copper.Layer));
    }

    [Fact]
    public void One_ground_plane_lies_under_every_point_of_the_inputs()
    {
        Assert.DoesNotContain(Pcb.Tracks, track => track.Layer == "In1.Cu");
        Copper plane = Assert.Single(Pcb.Copper, copper => copper is { Kind: "zone", Layer: "In1.Cu", Net: "GND" });
        Assert.All(
            from track in Pcb.Tracks
            where Inputs.Append("REF").Contains(track.Net)
            from step in Enumerable.Range(0, 21)
            select Vector2.Lerp(track.From, track.To, step / 20f),
            point => Assert.True(Holds(plane.Outline, point), $"No ground under {point}."));
    }

    [Theory]
    [InlineData("U802")]
    [InlineData("C804")]
    [InlineData("BZ1001")]
    [InlineData("J1001")]
    [InlineData(Processor)]
    public void The_middle_of_a_switching_part_is_20_millimetres_from_the_input_pins(string part) => Assert.All(
        Enumerable.Range(9, 9),
        pin => Assert.InRange(Vector2.Distance(Pcb.Parts[part].At, Pcb.PadAt(Converter, pin)), 20, 100));

    [Fact]
    public void Reference_and_vcap_pins_reach_their_capacitors_without_a_via() => Assert.All(
        Pcb.Copper.Where(copper => copper.Net is "VREFP" or ['V', 'C', 'A', 'P', _]).DefaultIfEmpty(),
        copper => Assert.Equal("F.Cu", copper?.Layer));

    [Theory]
    [InlineData("C701", Charger, 13)]
    [InlineData("C702", Charger, 10)]
    [InlineData("C703", Charger, 2)]
    [InlineData("C702", "U702", 1)]
    [InlineData("C704", "U702", 5)]
    [InlineData("C802", "U801", 5)]
    [InlineData("C804", "U802", 5)]
    [InlineData("C808", "U803", 5)]
    [InlineData("C415", Converter, 24)]
    [InlineData("C502", Processor, 2)]
    [InlineData("C601", LinkIsolator, 1)]
    [InlineData("C602", LinkIsolator, 8)]
    public void Capacitor_is_within_4_millimetres_of_its_pin(string capacitor, string chip, int pin)
    {
        Pad pad = Pcb.Pads.Single(pad => pad.Part == capacitor && pad.Net == Netlist.Net(chip, pin));
        Assert.InRange(Vector2.Distance(pad.At, Pcb.PadAt(chip, pin)), 0, 4);
    }

    private static bool IsOpen(string net) => net.StartsWith("unconnected-", StringComparison.Ordinal);

    /// <summary>The nets behind a connector, and the open pins of the parts there.</summary>
    private static HashSet<string> Side(string connector)
    {
        HashSet<string> nets = NetsReachedFrom(connector);
        HashSet<string> parts = [.. nets.SelectMany(Netlist.On).Select(part => part.Reference)];
        return [.. nets, .. Pcb.Pads.Where(pad => IsOpen(pad.Net) && parts.Contains(pad.Part)).Select(pad => pad.Net)];
    }

    private static IEnumerable<string> NetsOf(string netClass) =>
        JsonNode.Parse(File.ReadAllText(PathOf("kicad/edgespindle.kicad_pro")))!["net_settings"]!["classes"]!.AsArray()
            .Single(entry => (string?)entry!["name"] == netClass)!["nets"]!.AsArray()
            .Select(net => ((string)net!).Split('/')[^1]);

    private static IEnumerable<Vector2> Points(Func<string, bool> isChosen) =>
        Pcb.Copper.Where(copper => isChosen(copper.Net)).SelectMany(copper => copper.Outline);

    /// <summary>A ray from a point inside crosses the outline an odd number of times.</summary>
    private static bool Holds(Vector2[] outline, Vector2 point) =>
        outline.Zip(outline.Skip(1).Append(outline[0]), (a, b) => (a.Y > point.Y) != (b.Y > point.Y)
            && point.X < a.X + ((point.Y - a.Y) * (b.X - a.X) / (b.Y - a.Y))).Count(crosses => crosses) % 2 == 1;
}
