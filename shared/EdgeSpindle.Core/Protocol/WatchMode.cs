namespace EdgeSpindle.Core.Protocol;

/// <summary>What a host watches. All but a night are probes: raw samples only, with no detection and no log.</summary>
public enum WatchMode
{
    /// <summary>The detector on the electrodes.</summary>
    Night = 0,

    /// <summary>The converter's own square wave, on every channel.</summary>
    TestSignal = 1,

    /// <summary>Every input shorted, which shows the converter's noise.</summary>
    Shorted = 2,

    /// <summary>The electrodes in use, with DC lead-off sensing.</summary>
    Electrodes = 3,

    /// <summary>The electrodes in use, with the 31.25 Hz current that shows their impedance.</summary>
    Impedance = 4,
}
