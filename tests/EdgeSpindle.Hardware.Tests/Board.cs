using EdgeSpindle.Hardware.Tests.KiCad;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The acquisition board, as KiCad exported it.</summary>
internal static class Board
{
    public const string SharedPort = "J101";
    public const string Converter = "U301";
    public const string Processor = "U501";
    public const string LinkIsolator = "U601";
    public const string AlertIsolator = "U603";
    public const string Charger = "U701";

    public static Circuit Netlist { get; } = NetlistReader.Read(PathOf("kicad/edgespindle.net"));

    /// <summary>The nets of the six electrode contacts.</summary>
    public static IEnumerable<string> Electrodes => Enumerable.Range(1, 6).Select(pin => Netlist.Net(SharedPort, pin));

    public static string PathOf(string name) => Repository.File($"hardware-schematics/{name}");

    /// <summary>Fails for a stale derived file, and leaves its new text under artifacts/.</summary>
    public static void FailWithReplacement(string name, string text)
    {
        string fresh = Repository.File($"artifacts/hardware-schematics/{name}");
        Directory.CreateDirectory(Path.GetDirectoryName(fresh)!);
        File.WriteAllText(fresh, text);
        Assert.Fail($"hardware-schematics/{name} is out of date. Review {fresh} and copy it over.");
    }
}
