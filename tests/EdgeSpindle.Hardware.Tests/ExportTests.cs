using EdgeSpindle.Hardware.Tests.KiCad;

namespace EdgeSpindle.Hardware.Tests;

public class ExportTests
{
    [Fact]
    public void Netlist_has_the_parts_and_connections_that_the_schematic_draws()
    {
        string[] differences = Differences(Board.PathOf("kicad"));
        Assert.True(differences.Length == 0, $"Export the netlist again:\n{string.Join('\n', differences.Take(20))}");
    }

    [Theory]
    [InlineData("inputs", "\"Value\" \"75k\"", "\"Value\" \"7.5k\"")]
    [InlineData("inputs", "R_1206_3216Metric", "R_0603_1608Metric")]
    [InlineData("inputs", "(hierarchical_label \"EMG\"", "(hierarchical_label \"REF\"")]
    [InlineData("converter", "(wire", "(polyline")]
    [InlineData("converter-supplies", "(lib_id \"edgespindle:AVSS\")", "(lib_id \"edgespindle:GND\")")]
    [InlineData("processor", "(number \"20\"", "(number \"42\"")]
    [InlineData("isolation", "\"MPN\" \"ISO7721DWVR\"", "\"MPN\" \"ISO7721DR\"")]
    public void An_edit_to_the_circuit_makes_the_netlist_stale(string sheet, string before, string after) =>
        Assert.NotEmpty(DifferencesAfterEdit(sheet, before, after));

    [Fact]
    public void An_edit_to_a_note_does_not() =>
        Assert.Empty(DifferencesAfterEdit("inputs", "(text \"Safety\"", "(text \"Protection\""));

    [Fact]
    public void Bill_of_materials_lists_the_parts_of_the_netlist()
    {
        IEnumerable<string> rows =
            from part in Fitted()
            orderby part.Kind, part.Reference
            group part by (part.Mpn, part.Manufacturer, part.Footprint, part.Checked) into line
            select string.Join(',', new[]
            {
                string.Join(' ', line.Select(part => part.Reference)), $"{line.Count()}",
                string.Join(" / ", line.Select(part => part.Value).Distinct()),
                line.Key.Manufacturer, line.Key.Mpn, line.Key.Footprint, line.Key.Checked,
            }.Select(cell => cell.Contains(',') ? $"\"{cell}\"" : cell));
        string expected = $"references,quantity,value,manufacturer,mpn,footprint,checked\n{string.Join('\n', rows)}\n";

        if (File.ReadAllText(Board.PathOf("bom.csv")) != expected)
        {
            Board.FailWithReplacement("bom.csv", expected);
        }
    }

    [Fact]
    public void Every_part_can_be_ordered_and_placed_and_says_how_it_was_checked() => Assert.All(
        Fitted(),
        part => Assert.DoesNotContain("", new[] { part.Manufacturer, part.Mpn, part.Footprint, part.Checked }));

    [Fact]
    public void A_part_number_stands_for_one_resistance_or_capacitance() => Assert.All(
        Fitted().Where(part => part.Kind is "R" or "C").GroupBy(part => part.Mpn),
        parts => Assert.Single(parts.DistinctBy(part => part.Quantity)));

    private static IEnumerable<Part> Fitted() => Board.Netlist.Parts.Where(part => part.Kind != "TP");

    private static string[] Differences(string folder)
    {
        string[] drawn = [.. SchematicReader.Read(Path.Combine(folder, "edgespindle.kicad_sch")).Describe()];
        string[] exported = [.. Board.Netlist.Describe()];
        return
        [
            .. drawn.Except(exported).Select(line => $"schematic: {line}"),
            .. exported.Except(drawn).Select(line => $"netlist: {line}"),
        ];
    }

    private static string[] DifferencesAfterEdit(string sheet, string before, string after)
    {
        using var folder = new TempFolder();
        foreach (string path in Directory.GetFiles(Board.PathOf("kicad"), "*.kicad_sch"))
        {
            File.Copy(path, folder[Path.GetFileName(path)]);
        }

        string text = File.ReadAllText(folder[$"{sheet}.kicad_sch"]);
        int at = text.IndexOf(before, StringComparison.Ordinal);
        Assert.True(at >= 0, $"The sheet no longer holds {before}.");
        folder.Write($"{sheet}.kicad_sch", text[..at] + after + text[(at + before.Length)..]);
        return Differences(folder.Root);
    }
}
