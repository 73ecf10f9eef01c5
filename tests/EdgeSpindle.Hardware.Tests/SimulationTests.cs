using System.Globalization;
using EdgeSpindle.Hardware.Tests.KiCad;
using static EdgeSpindle.Hardware.Tests.Board;

namespace EdgeSpindle.Hardware.Tests;

public class SimulationTests
{
    [Fact]
    public void Decks_simulate_every_resistor_and_capacitor_of_the_leads_as_drawn()
    {
        var drawn = Lead.All.SelectMany(lead => Netlist.On(lead.MiddleNet).Concat(Netlist.On(lead.ConverterNet)))
            .Concat(Netlist.On(Netlist.Net(Converter, "BIASINV")))
            .Where(part => part.Kind is "R" or "C").Distinct()
            .Select(part =>
                (part.Reference, Netlist.Net(part.Reference, 1), Netlist.Net(part.Reference, 2), part.Quantity));
        var simulated = File.ReadLines(PathOf("spice/front-end.inc"))
            .Where(line => line.Length > 0 && line[0] != '*').Select(line => line.Split(' '))
            .Select(words => (words[0], words[1], words[2], Part.ParseQuantity(words[3])));

        Assert.Equal(drawn.Order(), simulated.Order());
    }

    [TheoryWith(Needs.Ngspice)]
    [InlineData("input-network")]
    [InlineData("bias-loop")]
    [InlineData("fault-current")]
    public void Stored_results_are_what_the_deck_gives(string deck)
    {
        string[] lines = Run(deck);
        Dictionary<string, double> fresh = Parse(lines), stored = Parse(File.ReadLines(PathOf($"spice/{deck}.txt")));

        if (!fresh.Keys.SequenceEqual(stored.Keys)
            || fresh.Any(result => Math.Abs(result.Value - stored[result.Key]) > 0.002 * Math.Abs(result.Value)))
        {
            FailWithReplacement($"spice/{deck}.txt", string.Join('\n', lines) + '\n');
        }
    }

    [FactWith(Needs.Ngspice)]
    public void Input_network_is_flat_through_35_hz_and_beats_the_datasheet_filter_at_the_modulator_rate()
    {
        Dictionary<string, double> results = Parse(Run("input-network"));
        double datasheetDb = -20 * Math.Log10(2 * Math.PI * 1.024e6 * 2 * 5e3 * 4.7e-9);

        Assert.All(["0.3", "13", "35"], hertz => Assert.InRange(results[$"gain_{hertz}hz_db"], -0.01, 0));
        Assert.InRange(results["gain_1.024mhz_db"], -100, datasheetDb);
    }

    [FactWith(Needs.Ngspice)]
    public void Noise_is_the_thermal_noise_of_two_leads_and_two_electrodes()
    {
        Lead lead = Lead.All.First();
        double ohms = 2 * ((double)(lead.Outer.Quantity + lead.Inner.Quantity) + 5e3);
        double microvolts = 1e6 * Math.Sqrt(4 * 1.380649e-23 * 310.15 * ohms * (35 - 0.3));

        Assert.Equal(microvolts, Parse(Run("input-network"))["noise_0.3_to_35hz_uv"], tolerance: 0.005);
    }

    [FactWith(Needs.Ngspice)]
    public void Bias_loop_keeps_50_degrees_of_phase_margin()
    {
        double[] margins = [.. Parse(Run("bias-loop"))
            .Where(result => result.Key.EndsWith("margin_deg", StringComparison.Ordinal))
            .Select(result => result.Value)];

        Assert.InRange(margins.Min(), 50, 180);
    }

    [TheoryWith(Needs.Ngspice)]
    [InlineData("mismatched", 5, 1.1)]
    [InlineData("dry", 200, 6.0)]
    public void Ten_millivolts_of_hum_leave_little_with_the_one_default_channel(string lead, int biasKilohms, double uv)
    {
        double decibels = Parse(Run("input-network"))[$"{lead}_rejection_60hz_db"]
            + Parse(Run("bias-loop"))[$"inputs_2_contact_{biasKilohms}k_reduction_60hz_db"];

        Assert.InRange(10_000 * Math.Pow(10, -decibels / 20), 0, uv);
    }

    [FactWith(Needs.Ngspice)]
    public void Current_into_the_body_is_within_10_microamperes_in_use_and_50_under_each_fault()
    {
        Dictionary<string, double> results = Parse(Run("fault-current"));

        Assert.InRange(results["normal_ua"], 0, 10);
        Assert.All(results, result => Assert.InRange(result.Value, 0, 50));
        Assert.Equal(1e6 * 8.5 / (148.5e3 + (148.5e3 / 5)), results["supply_bound_ua"], tolerance: 0.05);
    }

    private static string[] Run(string deck)
    {
        const string Mark = "result ";
        ProcessResult run = ChildProcess.Run(Prerequisites.Ngspice, "-b", PathOf($"spice/{deck}.cir"));

        // ngspice carries on, and exits with 0, after a command that failed.
        Assert.DoesNotContain("error", run.Output + run.Error, StringComparison.OrdinalIgnoreCase);
        string[] lines = [.. run.Output.Split('\n').Where(line => line.StartsWith(Mark, StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        return [.. lines.Select(line => line[Mark.Length..].Trim())];
    }

    private static Dictionary<string, double> Parse(IEnumerable<string> lines) => lines.Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));
}
