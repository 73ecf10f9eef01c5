using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Device.Simulation;

/// <summary>Time that passes only when told to, so that a simulation is repeatable and as fast as it can be.</summary>
public sealed class VirtualClock(long startMicroseconds = 0) : IClock
{
    /// <inheritdoc/>
    public long Microseconds { get; private set; } = startMicroseconds;

    /// <inheritdoc/>
    public void Wait(int microseconds) => AdvanceTo(Microseconds + microseconds);

    /// <summary>Moves to a time, unless it has passed.</summary>
    public void AdvanceTo(long microseconds) => Microseconds = Math.Max(Microseconds, microseconds);
}
