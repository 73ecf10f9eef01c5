namespace EdgeSpindle.Firmware.Hardware;

/// <summary>The processor's own time, independent of the converter's oscillator.</summary>
public interface IClock
{
    /// <summary>Time since an arbitrary start. It never runs backwards.</summary>
    long Microseconds { get; }

    /// <summary>Returns after at least this long.</summary>
    void Wait(int microseconds);
}
