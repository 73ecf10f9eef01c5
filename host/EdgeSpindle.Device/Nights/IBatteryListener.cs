namespace EdgeSpindle.Device;

/// <summary>A reading of a board's battery.</summary>
/// <param name="TimeS">From the night's first sample.</param>
/// <param name="Volts">At the cell, smoothed over some seconds.</param>
public readonly record struct BatteryReading(double TimeS, double Volts);

/// <summary>An <see cref="INightListener"/> that is also told of the board's battery, if that is measured.</summary>
public interface IBatteryListener
{
    /// <summary>Each second of a watch, or every five minutes of a log.</summary>
    void OnBattery(long sample, int millivolts);
}
