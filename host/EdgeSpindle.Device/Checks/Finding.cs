namespace EdgeSpindle.Device;

/// <summary>How a check came out.</summary>
public enum Verdict
{
    /// <summary>As it should be.</summary>
    Good,

    /// <summary>Usable, but worth improving.</summary>
    Poor,

    /// <summary>Not usable.</summary>
    Bad,
}

/// <summary>The outcome of one check.</summary>
/// <param name="Subject">What was checked, such as "Electrode 1".</param>
/// <param name="Verdict">How it came out.</param>
/// <param name="Text">What was measured and, unless it is good, what to do.</param>
public sealed record Finding(string Subject, Verdict Verdict, string Text);
