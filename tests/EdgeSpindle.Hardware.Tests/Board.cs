using EdgeSpindle.Hardware.Tests.KiCad;

namespace EdgeSpindle.Hardware.Tests;

/// <summary>The acquisition board, as KiCad exported it.</summary>
internal static class Board
{
    public const string ElectrodePort = "J101";
    public const string ChargePort = "J901";
    public const string HostPort = "J601";
    public const string AlertJack = "J602";
    public const string Converter = "U301";
    public const string Processor = "U501";
    public const string LinkIsolator = "U601";
    public const string AlertIsolator = "U603";
    public const string Charger = "U701";

    public static Circuit Netlist { get; } = NetlistReader.Read(PathOf("kicad/edgespindle.net"));

    public static Layout Pcb { get; } = new(PathOf("kicad/edgespindle.kicad_pcb"));

    /// <summary>The nets of the six electrode contacts.</summary>
    public static IEnumerable<string> Electrodes =>
        Netlist.PinsOf(ElectrodePort).Select(pin => pin.Net).Where(net => net != "");

    public static string PathOf(string name) => Repository.File($"hardware-schematics/{name}");

    /// <summary>Every part but the two isolators counts as a conductor between all its pins.</summary>
    public static HashSet<string> NetsReachedFrom(string connector)
    {
        HashSet<string> nets = [], seen = [connector, LinkIsolator, AlertIsolator];
        Queue<string> waiting = new([connector]);
        while (waiting.TryDequeue(out string? reference))
        {
            foreach (Pin pin in Netlist.PinsOf(reference).Where(pin => pin.Net != "" && nets.Add(pin.Net)))
            {
                foreach (Part part in Netlist.On(pin.Net).Where(part => seen.Add(part.Reference)))
                {
                    waiting.Enqueue(part.Reference);
                }
            }
        }

        return nets;
    }

    /// <summary>Fails for a stale derived file, and leaves its new text under artifacts/.</summary>
    public static void FailWithReplacement(string name, string text)
    {
        string fresh = Repository.File($"artifacts/hardware-schematics/{name}");
        Directory.CreateDirectory(Path.GetDirectoryName(fresh)!);
        File.WriteAllText(fresh, text);
        Assert.Fail($"hardware-schematics/{name} is out of date. Review {fresh} and copy it over.");
    }
}
