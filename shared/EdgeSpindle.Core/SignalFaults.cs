using System;

namespace EdgeSpindle.Core;

/// <summary>Reasons to distrust a stretch of signal. The bits are stored in logs and sent on the wire.</summary>
[Flags]
public enum SignalFaults
{
    /// <summary>Usable signal.</summary>
    None = 0,

    /// <summary>The converter reports an electrode off.</summary>
    LeadOff = 1,

    /// <summary>The input is at the converter's full scale.</summary>
    Railed = 2,

    /// <summary>Less activity than any EEG has.</summary>
    Flat = 4,

    /// <summary>More amplitude or muscle activity than any sleep EEG has.</summary>
    Movement = 8,

    /// <summary>Samples are missing.</summary>
    Gap = 16,

    /// <summary>There is signal, but it is not EEG: noise, mains, drift or ECG alone.</summary>
    NotEeg = 32,

    /// <summary>An electrode popped, and the step and its tail were left out.</summary>
    Pop = 64,

    /// <summary>Heartbeats show in the signal, which stays usable. Clear ones are subtracted.</summary>
    Ecg = 128,
}
