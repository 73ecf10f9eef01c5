namespace EdgeSpindle.Nano.Tests;

/// <summary>Files in the repository that follow from the sources.</summary>
internal static class Generated
{
    private const string Switch = "EDGESPINDLE_UPDATE_NANO";

    /// <summary>Fails unless the file holds this text. With the switch in the environment, writes it instead.</summary>
    public static void AssertCurrent(string path, string text)
    {
        if (Environment.GetEnvironmentVariable(Switch) is not null)
        {
            File.WriteAllText(path, text);
        }

        Assert.True(
            File.ReadAllText(path) == text,
            $"{Path.GetFileName(path)} is out of date. Run: {Switch}=1 dotnet test tests/EdgeSpindle.Nano.Tests");
    }
}
