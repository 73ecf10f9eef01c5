using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The battery's voltage, smoothed over about eight seconds, and whether it is spent.</summary>
internal sealed class BatteryWatch(IBattery? battery)
{
    // Below the first the 3.3 V rail, and with it the analog ones, would sag. A resting cell recovers a little.
    private const int LowMillivolts = 3450, RecoveredMillivolts = 3600;

    // The processor would not run on less, so the sense pin is not on a cell: a kit has it grounded.
    private const int LeastMillivolts = 2500;
    private const int IntervalUs = 1_000_000, SmoothingBits = 3, LowReadings = 10;

    private long _dueUs = battery == null ? long.MaxValue : long.MinValue;
    private int _sum, _lowReadings;

    /// <summary>0 if it is not measured.</summary>
    public int Millivolts => _sum >> SmoothingBits;

    public bool IsLow => _lowReadings == LowReadings;

    /// <summary>Takes a reading if one is due.</summary>
    public bool Step(long nowUs)
    {
        if (nowUs < _dueUs)
        {
            return false;
        }

        _dueUs = nowUs + IntervalUs;
        int reading = battery!.Millivolts;
        _sum = reading < LeastMillivolts ? 0 : _sum == 0 ? reading << SmoothingBits : _sum + reading - Millivolts;
        bool isLow = _sum != 0 && Millivolts < (IsLow ? RecoveredMillivolts : LowMillivolts);
        _lowReadings = !isLow ? 0 : IsLow ? LowReadings : _lowReadings + 1;
        return true;
    }
}
