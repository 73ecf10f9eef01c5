using System.Globalization;

namespace EdgeSpindle.Hardware.Tests.KiCad;

/// <summary>The net is named without its sheet path, and is empty if the pin is open.</summary>
internal sealed record Pin(string Part, string Number, string Name, string Net);

internal sealed record Part(
    string Reference, string Value, string Footprint, string Manufacturer, string Mpn, string Checked)
{
    /// <summary>The letters of the reference: R, C, U, TP...</summary>
    public string Kind => string.Concat(Reference.TakeWhile(char.IsLetter));

    /// <summary>Ohms or farads.</summary>
    public decimal Quantity => ParseQuantity(Value);

    public override string ToString() => string.Join(" | ", Reference, Value, Footprint, Manufacturer, Mpn, Checked);

    public static decimal ParseQuantity(string text)
    {
        string digits = string.Concat(text.TakeWhile(letter => !char.IsLetter(letter)));
        return decimal.Parse(digits, CultureInfo.InvariantCulture) * text[digits.Length..] switch
        {
            "p" => 1e-12m,
            "n" => 1e-9m,
            "u" => 1e-6m,
            "" => 1m,
            "k" => 1e3m,
            "M" or "Meg" => 1e6m,
            _ => throw new FormatException($"'{text}' is no resistance or capacitance."),
        };
    }
}

/// <summary>Parts, and the net on each of their pins.</summary>
internal sealed record Circuit(IReadOnlyList<Part> Parts, IReadOnlyList<Pin> Pins)
{
    public Part this[string reference] => Parts.Single(part => part.Reference == reference);

    public IEnumerable<Pin> PinsOf(string reference) => Pins.Where(pin => pin.Part == reference);

    public string Net(string reference, int number) => PinsOf(reference).Single(pin => pin.Number == $"{number}").Net;

    public string Net(string reference, string pinName) =>
        PinsOf(reference).Where(pin => pin.Name == pinName).Select(pin => pin.Net).Distinct().Single();

    public IEnumerable<Part> On(string net) =>
        Pins.Where(pin => pin.Net == net).Select(pin => this[pin.Part]).Distinct();

    public IEnumerable<Part> Between(string kind, string net, string other) =>
        net == other ? [] : On(net).Intersect(On(other)).Where(part => part.Kind == kind);

    /// <summary>The net at the other end of a part with two pins.</summary>
    public string Across(Part part, string net) => PinsOf(part.Reference).Single(pin => pin.Net != net).Net;

    /// <summary>Every pin's part and net, in words, so that two circuits can be compared line by line.</summary>
    public IEnumerable<string> Describe() => Parts.Select(part => part.ToString())
        .Concat(Pins.GroupBy(pin => pin.Net).SelectMany(DescribeNet))
        .Order(StringComparer.Ordinal);

    private static IEnumerable<string> DescribeNet(IGrouping<string, Pin> net)
    {
        // KiCad makes up the name of a net that has no label, so the first pin stands for it.
        string name = net.Key.StartsWith("Net-", StringComparison.Ordinal)
            ? "the net of " + net.Select(pin => $"{pin.Part}.{pin.Number}").Min(StringComparer.Ordinal)
            : net.Key;
        return net.Select(pin => $"{pin.Part}.{pin.Number} ({pin.Name}) is on '{name}'");
    }
}
