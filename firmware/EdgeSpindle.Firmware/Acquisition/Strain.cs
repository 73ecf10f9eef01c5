using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The work that a night has shed, and whether that is more than a pause explains.</summary>
internal sealed class Strain
{
    // Shedding for a tenth of the time is forgiven. Three seconds beyond that are an overload.
    private const int ForgivenPerSecond = Sampling.RateHz / 10, OverloadSamples = 3 * Sampling.RateHz;

    private int _recent;

    /// <summary>Holds until the next night starts.</summary>
    public bool IsOverloaded { get; private set; }

    /// <summary>The samples that reached the detector too late for an alert, or not at all for that reason.</summary>
    public int LateSamples { get; private set; }

    public void Reset()
    {
        IsOverloaded = false;
        _recent = LateSamples = 0;
    }

    public void AddLate(int samples)
    {
        LateSamples += samples;
        _recent += samples;
    }

    public void AddUnstreamed(int samples) => _recent += samples;

    /// <summary>Once a second.</summary>
    public void Tick()
    {
        IsOverloaded |= _recent >= OverloadSamples;
        _recent = IsOverloaded || _recent < ForgivenPerSecond ? 0 : _recent - ForgivenPerSecond;
    }
}
