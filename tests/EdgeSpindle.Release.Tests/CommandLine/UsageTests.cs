namespace EdgeSpindle.Release.Tests.CommandLine;

public class UsageTests
{
    private static readonly Lazy<string[]> Today = new(() => [.. Usage.Of(Tool.Today)]);

    [Theory]
    [MemberData(nameof(Releases.Versions), MemberType = typeof(Releases))]
    public void Released_commands_keep_their_arguments_options_choices_and_defaults(string version) =>
        Promises.AssertNone(Promises.Broken(Releases.Lines(version, Releases.Usage), Today.Value));
}
