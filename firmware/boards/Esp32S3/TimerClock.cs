using EdgeSpindle.Firmware.Hardware;
using nanoFramework.Hardware.Esp32;

namespace EdgeSpindle.Boards.Esp32S3;

/// <summary>The ESP32's microsecond timer.</summary>
internal sealed class TimerClock : IClock
{
    private long _now;

    public long Microseconds
    {
        get
        {
            // A cast alone would leave the value tagged as unsigned in the interpreter; a field takes the tag off.
            _now = (long)HighResTimer.GetCurrent();
            return _now;
        }
    }

    // Not Thread.Sleep, whose step is 10 ms.
    public void Wait(int microseconds)
    {
        long end = Microseconds + microseconds;
        while (Microseconds <= end)
        {
        }
    }
}
