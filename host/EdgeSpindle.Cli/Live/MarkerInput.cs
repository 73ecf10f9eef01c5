using EdgeSpindle.Analysis.Experiments;

namespace EdgeSpindle.Cli.Live;

/// <summary>Markers from standard input: a line each from a pipe, or a key each from a terminal.</summary>
internal static class MarkerInput
{
    public const string Keys = "d for lights off, l for lights on, and any other letter or digit for itself";

    private const int MostCharacters = 60;

    /// <summary>Reads on a thread of its own, until the input or the program ends.</summary>
    public static void Start(Action<string> mark) => new Thread(() =>
    {
        foreach (string text in Console.IsInputRedirected ? Lines() : Presses())
        {
            if (string.Concat(text.Trim().EnumerateRunes().Where(IsPrintable).Take(MostCharacters)) is [_, ..] clean)
            {
                mark(clean);
            }
        }
    })
    { IsBackground = true }.Start();

    private static bool IsPrintable(System.Text.Rune rune) => !System.Text.Rune.IsControl(rune);

    private static IEnumerable<string> Lines()
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    // A blocking read would hold the console's lock, which drawing needs.
    private static IEnumerable<string> Presses()
    {
        while (true)
        {
            Thread.Sleep(20);
            char key = Console.KeyAvailable ? char.ToLowerInvariant(Console.ReadKey(intercept: true).KeyChar) : ' ';
            yield return key switch
            {
                'd' => Marker.LightsOff,
                'l' => Marker.LightsOn,
                _ => char.IsLetterOrDigit(key) ? $"key {key}" : "",
            };
        }
    }
}
