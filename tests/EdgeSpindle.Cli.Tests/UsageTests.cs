namespace EdgeSpindle.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void Wrong_usage_exits_with_2_and_names_the_argument()
    {
        ProcessResult result = Tool.Run("--no-such-option");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("--no-such-option", result.Error);
    }
}
