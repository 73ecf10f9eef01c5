namespace EdgeSpindle.Hardware.Tests.KiCad;

/// <summary>
/// Works out the circuit from the drawing itself, so that a stale netlist shows without KiCad, whose version 6 has no
/// command line. Follows wires, labels, power symbols and sheets that are used once; not buses.
/// </summary>
internal sealed class SchematicReader
{
    private readonly Dictionary<string, string> _joined = [];
    private readonly List<Part> _parts = [];
    private readonly List<(Pin Pin, string Node)> _pins = [];

    // As in KiCad, a global name beats a local one, and an outer sheet's name beats an inner one's.
    private readonly List<(string Node, int Depth, string Name)> _names = [];

    public static Circuit Read(string path)
    {
        var reader = new SchematicReader();
        reader.ReadSheet(path, depth: 1);
        var names = reader._names.OrderBy(name => name.Depth).ThenBy(name => name.Name, StringComparer.Ordinal)
            .ToLookup(name => reader.Root(name.Node), name => name.Name);
        return new Circuit(
            [.. reader._parts.Distinct()],
            [
                .. from pin in reader._pins
                   group pin.Pin by reader.Root(pin.Node) into net
                   let name = names[net.Key].FirstOrDefault() ?? (net.Count() > 1 ? $"Net-{net.Key}" : "")
                   from pin in net
                   select pin with { Net = name },
            ]);
    }

    private void ReadSheet(string path, int depth)
    {
        Expression sheet = Expression.Read(path);
        string file = Path.GetFileName(path);
        (Point From, Point To)[] wires =
        [
            .. sheet.All("wire").Select(wire => wire.One("pts").All("xy").Select(Point.Of).ToArray())
                .Select(ends => (ends[0], ends[1])),
        ];
        foreach ((Point from, Point to) in wires)
        {
            Join(file + from, file + to);
        }

        foreach (string kind in new[] { "junction", "label", "hierarchical_label", "global_label" })
        {
            foreach (Expression mark in sheet.All(kind))
            {
                Point at = Point.Of(mark.One("at"));
                foreach ((Point from, _) in wires.Where(wire => at.LiesOn(wire.From, wire.To)))
                {
                    Join(file + at, file + from);
                }

                if (kind != "junction")
                {
                    Name(file + at, mark[0], kind == "global_label" ? ("", 0) : (file, depth));
                }
            }
        }

        foreach (Expression symbol in sheet.All("symbol"))
        {
            string id = symbol.Text("lib_name") is { Length: > 0 } edited ? edited : symbol.Text("lib_id");
            ReadSymbol(file, symbol, sheet.One("lib_symbols").All("symbol").Single(entry => entry[0] == id));
        }

        foreach (Expression child in sheet.All("sheet"))
        {
            string childFile = Property(child, "Sheet file");
            foreach (Expression pin in child.All("pin"))
            {
                Join(file + Point.Of(pin.One("at")), $"{childFile}:{pin[0]}");
            }

            ReadSheet(Path.Combine(Path.GetDirectoryName(path)!, childFile), depth + 1);
        }
    }

    private void ReadSymbol(string file, Expression symbol, Expression definition)
    {
        string reference = Property(symbol, "Reference");
        bool isPart = !reference.StartsWith('#');
        if (isPart)
        {
            _parts.Add(new Part(
                reference, Property(symbol, "Value"), Property(symbol, "Footprint"),
                Property(symbol, "Manufacturer"), Property(symbol, "MPN"), Property(symbol, "Checked")));
        }

        // A unit is named Symbol_unit_style; unit 0 is common to all.
        foreach (Expression pin in definition.All("symbol")
            .Where(unit => unit[0].Split('_')[^2] is var number && (number == "0" || number == symbol.Text("unit")))
            .SelectMany(unit => unit.All("pin")))
        {
            string node = file + Place(Point.Of(pin.One("at")), symbol);
            string name = pin.Text("name");
            if (isPart)
            {
                _pins.Add((new Pin(reference, pin.Text("number"), name == "~" ? "" : name, ""), node));
            }
            else if (pin[0] == "power_in")
            {
                Name(node, name, ("", 0));
            }
        }
    }

    /// <summary>A symbol's own y axis points up and the sheet's down. Rotation comes before mirroring.</summary>
    private static Point Place(Point pin, Expression symbol)
    {
        Expression at = symbol.One("at");
        (decimal x, decimal y) = (pin.X, -pin.Y);
        for (int degrees = 0; degrees < at.Number(2); degrees += 90)
        {
            (x, y) = (y, -x);
        }

        string mirror = symbol.Text("mirror");
        return new Point(at.Number(0) + (mirror == "y" ? -x : x), at.Number(1) + (mirror == "x" ? -y : y));
    }

    private static string Property(Expression owner, string name) =>
        owner.All("property").SingleOrDefault(property => property[0] == name)?[1] ?? "";

    private void Name(string node, string name, (string File, int Depth) scope)
    {
        Join(node, $"{scope.File}:{name}");
        _names.Add((node, scope.Depth, name));
    }

    private void Join(string node, string other)
    {
        if (Root(node) != Root(other))
        {
            _joined[Root(node)] = Root(other);
        }
    }

    private string Root(string node) => _joined.TryGetValue(node, out string? next) ? Root(next) : node;

    /// <summary>Millimetres.</summary>
    private readonly record struct Point(decimal X, decimal Y)
    {
        public static Point Of(Expression at) => new(at.Number(0), at.Number(1));

        public bool LiesOn(Point from, Point to) =>
            (X - from.X) * (to.Y - from.Y) == (Y - from.Y) * (to.X - from.X)
            && ((X - from.X) * (X - to.X)) + ((Y - from.Y) * (Y - to.Y)) <= 0;

        public override string ToString() => FormattableString.Invariant($"({X:F4} {Y:F4})");
    }
}
