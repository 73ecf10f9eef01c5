namespace EdgeSpindle.Release.Tests.CommandLine;

/// <summary>A command line as <see cref="Lab"/> takes it, and the facts of what it gave.</summary>
internal sealed record Run(string Command, string[] Facts)
{
    /// <summary>What it printed on standard error, to explain a failure. It is not recorded.</summary>
    public string Error { get; init; } = "";

    /// <summary>Reads "$ command" lines, each with the indented facts below it.</summary>
    public static Run[] Parse(string[] lines) =>
    [
        .. Blocks(lines).Select(block => new Run(
            block[0][2..], [.. block.Where(line => line.StartsWith(' ')).Select(line => line[2..])])),
    ];

    public static IEnumerable<string[]> Blocks(string[] lines) => lines.Index()
        .Where(line => line.Item.StartsWith('$'))
        .Select(line => lines.Skip(line.Index).TakeWhile((next, i) => i == 0 || !next.StartsWith('$')).ToArray());

    /// <summary>
    /// The released facts that today's runs lack. Another detector may leave a member null or a list empty in one
    /// run: what lies below it counts as kept if another run shows it. A figure may be null in every run, as that of
    /// a stage is which the detector no longer finds in the synthetic night.
    /// </summary>
    public static IEnumerable<string> Lost(Run[] released, Run[] today) =>
        from pair in released.Zip(today)
        let lost = pair.First.Facts.Except(pair.Second.Facts).Where(fact =>
            !pair.Second.Facts.Contains(fact.Replace(" is a number", " is null or empty"))
            && !(OutputFacts.IsBelowHollow(fact, pair.Second.Facts) && today.Any(run => run.Facts.Contains(fact))))
        where lost.Any()
        select $"'{pair.First.Command}' no longer gives:\n  {string.Join("\n  ", lost.Take(20))}\n{pair.Second.Error}";

    /// <summary>Leaves out what promises nothing, and a member's name where the next fact repeats it.</summary>
    public IEnumerable<string> Lines()
    {
        string[] facts = [.. Facts.Where(fact => !OutputFacts.IsHollow(fact))];
        return facts.Where((fact, i) => i + 1 == facts.Length || !OutputFacts.IsBelow(facts[i + 1], fact))
            .Select(fact => $"  {fact}").Prepend($"$ {Command}");
    }
}
