namespace EdgeSpindle.Device.Simulation;

/// <summary>What the electrodes of a <see cref="SimulatedAds1299"/> pick up.</summary>
public interface IElectrodeSource
{
    /// <summary>Gives the next sample, or false at the end of the signal.</summary>
    /// <param name="microvolts">Electrode minus reference for each channel of the chip; zeros on entry.</param>
    bool TryRead(Span<double> microvolts);
}
