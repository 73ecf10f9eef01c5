using EdgeSpindle.Device;
using static System.FormattableString;

namespace EdgeSpindle.Cli;

/// <summary>What several board commands print.</summary>
internal static class BoardPrinter
{
    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }

    public static void Line(string name, string value) => Console.WriteLine($"{name,-16}{value}");

    public static string Describe(StoredModel? model) =>
        model is null ? "none" : Invariant($"{model.Id}, {model.Bytes} bytes");

    /// <summary>Says so if a command has ended the night that was running.</summary>
    public static void TellIfNightEnded(BoardInfo before, BoardInfo after)
    {
        if (before.RunningNight is int night && (after.RunningNight != night || after.NightLength < before.NightLength))
        {
            Console.Error.WriteLine(
                Invariant($"note: this ended night {night}. Its log is kept, and a new night follows."));
        }
    }
}
