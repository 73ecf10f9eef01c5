namespace EdgeSpindle.Core;

/// <summary>What the <see cref="FrontEnd"/> did with its turn.</summary>
public enum FrontEndWork
{
    /// <summary>Nothing was due.</summary>
    None = 0,

    /// <summary>It filtered a block.</summary>
    Filter = 1,

    /// <summary>It advanced the wavelet transform by <see cref="FrontEnd.WaveletLevels"/>.</summary>
    Wavelets = 2,

    /// <summary>It closed a frame: the band history is up to date.</summary>
    Frame = 3,

    /// <summary>It closed an epoch: the wavelet measures can be read.</summary>
    Epoch = 4,

    /// <summary>It filtered a block in clean signal whose sigma stands above the gate for alerts.</summary>
    Rise = 5,

    /// <summary>It stopped halfway through a long job. Only the detector sees this.</summary>
    Paused = 6,
}
