using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The path from an electrode contact through its two resistors to the converter.</summary>
internal sealed record Lead(Part Outer, string MiddleNet, Part Inner, string ConverterNet)
{
    public static IEnumerable<Lead> All => Electrodes.Select(From);

    public static Lead From(string electrode)
    {
        Part outer = Assert.Single(Netlist.On(electrode), part => part.Kind == "R");
        string middle = Netlist.Across(outer, electrode);
        Part inner = Assert.Single(Netlist.On(middle), part => part.Kind == "R" && part != outer);
        return new Lead(outer, middle, inner, Netlist.Across(inner, middle));
    }
}
