namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>What came of a look at the converter.</summary>
internal enum Intake
{
    /// <summary>A routine sample went straight to the detector.</summary>
    Direct,

    /// <summary>A routine sample joined the backlog, so soon after it came that there is time for a slice.</summary>
    Prompt,

    /// <summary>A sample was read, and the pass has no time for more.</summary>
    Read,

    /// <summary>None was ready.</summary>
    Nothing,

    /// <summary>A frame was fetched that is not routine. <see cref="Sampler.TakeFrame"/> must follow.</summary>
    Unusual,

    /// <summary>No run is going on, so there was no look: that is left to <see cref="Sampler.Take"/>.</summary>
    NoRun,
}
