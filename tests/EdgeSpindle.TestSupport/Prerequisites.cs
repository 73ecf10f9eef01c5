namespace EdgeSpindle.TestSupport;

/// <summary>Finds out which <see cref="Needs"/> this machine meets.</summary>
public static class Prerequisites
{
    public const string Python = "/usr/bin/python3";
    public const string Chromium = "/usr/bin/chromium";
    public const string SvmTrain = "/usr/bin/svm-train";
    public const string Ngspice = "/usr/bin/ngspice";

    /// <summary>Why a test must be skipped, or null. With EDGESPINDLE_NO_SKIP set it runs, and fails.</summary>
    public static string? SkipReason(Needs needs)
    {
        Needs[] missing = [.. Enum.GetValues<Needs>().Where(need => needs.HasFlag(need) && !IsMet(need))];
        return missing.Length == 0 || Environment.GetEnvironmentVariable("EDGESPINDLE_NO_SKIP") is not null
            ? null
            : $"Needs {string.Join(" and ", missing)}: see docs/development.md.";
    }

    private static bool IsMet(Needs need) => need switch
    {
        Needs.Data => Directory.Exists(Repository.Data()),
        Needs.Linux => OperatingSystem.IsLinux(),
        Needs.Libsvm => File.Exists(SvmTrain),
        Needs.Python => new[] { "mne", "scipy", "sklearn", "pywt" }
            .All(package => Directory.Exists($"/usr/lib/python3/dist-packages/{package}")),
        Needs.Chromium => File.Exists(Chromium),
        Needs.Ngspice => File.Exists(Ngspice),
        _ => throw new ArgumentOutOfRangeException(nameof(need)),
    };
}
