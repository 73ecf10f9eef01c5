namespace EdgeSpindle.Device.Simulation;

/// <summary>Plays arrays of microvolts, one per channel from the first, until the shortest ends.</summary>
public sealed class ElectrodeSamples(params double[][] channels) : IElectrodeSource
{
    private readonly int _length = channels.Min(channel => channel.Length);
    private int _next;

    /// <inheritdoc/>
    public bool TryRead(Span<double> microvolts)
    {
        if (_next == _length)
        {
            return false;
        }

        for (int channel = 0; channel < Math.Min(channels.Length, microvolts.Length); channel++)
        {
            microvolts[channel] = channels[channel][_next];
        }

        _next++;
        return true;
    }
}
