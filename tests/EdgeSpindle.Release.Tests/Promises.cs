namespace EdgeSpindle.Release.Tests;

/// <summary>
/// Compares lines of the form "subject: fact". What a subject offered it must go on offering, and it may offer more.
/// What it demands of its users may only shrink. A new subject is free in both.
/// </summary>
internal static class Promises
{
    private const string Demands = ": demands ";

    public static IEnumerable<string> Broken(string[] released, string[] today)
    {
        HashSet<string> subjects = [.. released.Select(Subject)];
        return released.Except(today).Where(line => !line.Contains(Demands)).Select(line => $"gone: {line}").Concat(
            today.Except(released).Where(line => line.Contains(Demands) && subjects.Contains(Subject(line)))
                .Select(line => $"new: {line}"));
    }

    /// <summary>Fails with every line in full, which <c>Assert.Empty</c> would cut short.</summary>
    public static void AssertNone(IEnumerable<string> breaches)
    {
        string[] all = [.. breaches];
        Assert.True(all.Length == 0, string.Join('\n', all));
    }

    private static string Subject(string line) => line.Split(": ")[0];
}
