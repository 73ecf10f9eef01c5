namespace EdgeSpindle.Core.Spindles;

/// <summary>The bands of the <see cref="BandBank"/>.</summary>
public enum Band
{
    /// <summary>11 to 16 Hz, fourth order: the spindle itself.</summary>
    Sigma = 0,

    /// <summary>11.5 to 15.5 Hz, second order: less selective, but it answers sooner.</summary>
    Onset = 1,

    /// <summary>4 to 10 Hz: theta, and the alpha that spills into sigma.</summary>
    Low = 2,

    /// <summary>Above 19 Hz: muscle.</summary>
    High = 3,
}
