namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>What came of a look at the converter.</summary>
internal enum Intake
{
    /// <summary>A routine sample went straight to the detector.</summary>
    Routine,

    /// <summary>A sample took another way.</summary>
    Other,

    /// <summary>None was ready.</summary>
    Nothing,
}
