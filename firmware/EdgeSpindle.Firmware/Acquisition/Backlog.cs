using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// What the detector still has to be given, in order: samples that were read while it was busy, their faults, and
/// stand-ins for lost ones. Reading goes first, so a burst of work delays samples and loses none.
/// </summary>
internal sealed class Backlog
{
    /// <summary>Two seconds of samples. From here on no more may be read, but those of a run that has begun.</summary>
    public const int FullCount = 500;

    // Room for a run more, with a fault before each sample.
    private const int Mask = 1023;

    // Codes are within ±2^29. Beyond lie a count of lost samples, and the faults of the code that follows.
    private const int LostMark = 1 << 30, FaultMark = -(1 << 30);

    private readonly int[] _entries = new int[Mask + 1];
    private int _oldest, _count;

    /// <summary>The entries that are waiting.</summary>
    public int Count => _count;

    public void Add(int code) => _entries[(_oldest + _count++) & Mask] = code;

    public void AddFaults(SignalFaults faults) => Add(FaultMark - (int)faults);

    public void AddLost(int samples)
    {
        int newest = (_oldest + _count - 1) & Mask;
        if (_count != 0 && _entries[newest] > LostMark)
        {
            _entries[newest] += samples;
        }
        else
        {
            Add(LostMark + samples);
        }
    }

    /// <summary>Gives the detector one sample.</summary>
    public void Feed(Detector detector)
    {
        int entry = _entries[_oldest];
        if (entry > LostMark + 1)
        {
            _entries[_oldest] = entry - 1;
            detector.Bridge();
            return;
        }

        _oldest = (_oldest + 1) & Mask;
        _count--;
        if (entry > LostMark)
        {
            detector.Bridge();
        }
        else if (entry > FaultMark)
        {
            detector.Push(entry);
        }
        else
        {
            detector.Flag((SignalFaults)(FaultMark - entry));
            Feed(detector);
        }
    }
}
