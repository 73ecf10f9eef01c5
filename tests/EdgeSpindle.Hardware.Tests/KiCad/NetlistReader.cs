namespace EdgeSpindle.Hardware.Tests.KiCad;

/// <summary>Reads the netlist that KiCad 6 exports.</summary>
internal static class NetlistReader
{
    public static Circuit Read(string path)
    {
        Expression export = Expression.Read(path);
        Expression[] nets = [.. export.One("nets").All("net")];
        if (nets.Select(Name).Where(name => name != "").CountBy(name => name).Any(name => name.Value > 1))
        {
            throw new InvalidDataException("Two sheets use one label for different nets. Rename one of them.");
        }

        return new Circuit(
            [.. export.One("components").All("comp").Select(ReadPart)],
            [
                .. from net in nets
                   from node in net.All("node")
                   select new Pin(node.Text("ref"), node.Text("pin"), node.Text("pinfunction"), Name(net)),
            ]);
    }

    private static string Name(Expression net) =>
        net.Text("name").StartsWith("unconnected-", StringComparison.Ordinal) ? "" : net.Text("name").Split('/')[^1];

    private static Part ReadPart(Expression part)
    {
        return new Part(
            part.Text("ref"), part.Text("value"), part.Text("footprint"),
            Field("Manufacturer"), Field("MPN"), Field("Checked"));

        string Field(string name) =>
            part.All("property").SingleOrDefault(field => field.Text("name") == name)?.Text("value") ?? "";
    }
}
