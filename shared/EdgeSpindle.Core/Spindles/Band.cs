namespace EdgeSpindle.Core.Spindles;

/// <summary>The bands of the <see cref="BandBank"/>.</summary>
public enum Band
{
    /// <summary>The envelope of a resonance at 13 Hz, 4.4 Hz wide: the spindle itself.</summary>
    Sigma = 0,

    /// <summary>The change over 80 ms, a spindle's period: it cancels the spindle, and keeps theta and alpha.</summary>
    Rest = 1,

    /// <summary>The second difference: muscle and sharp edges.</summary>
    High = 2,
}
