namespace EdgeSpindle.Core.Stimulation;

/// <summary>What sets a stimulus off. The numbers are stored and sent.</summary>
public enum StimulusTrigger
{
    /// <summary>Nothing does.</summary>
    Off = 0,

    /// <summary>A spindle alert.</summary>
    Spindle = 1,

    /// <summary>A phase of a slow wave.</summary>
    SlowWave = 2,

    /// <summary>The clock.</summary>
    Interval = 3,
}
