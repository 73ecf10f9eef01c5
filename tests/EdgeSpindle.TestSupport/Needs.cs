namespace EdgeSpindle.TestSupport;

/// <summary>What a test needs beyond the .NET SDK.</summary>
[Flags]
public enum Needs
{
    Data = 1,
    Linux = 2,
    Libsvm = 4,

    /// <summary>Debian's Python with MNE, SciPy, scikit-learn and PyWavelets.</summary>
    Python = 8,
    Chromium = 16,
    Ngspice = 32,
}
