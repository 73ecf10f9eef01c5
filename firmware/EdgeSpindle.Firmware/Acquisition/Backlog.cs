using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// What the detector still has to be given after a loss: stand-ins for the lost samples, and the real ones that came
/// meanwhile, in their order.
/// </summary>
internal sealed class Backlog
{
    private const int Capacity = 64;

    private readonly int[] _codes = new int[Capacity];
    private readonly int[] _faults = new int[Capacity];
    private readonly int[] _lostBefore = new int[Capacity];
    private int _oldest, _count, _lostAfter;

    public bool IsEmpty { get; private set; } = true;

    public void AddLost(int samples)
    {
        _lostAfter += samples;
        IsEmpty = false;
    }

    /// <summary>False if there is no room: the sample is lost as well.</summary>
    public bool TryAdd(int code, SignalFaults faults)
    {
        if (_count == Capacity)
        {
            return false;
        }

        int at = (_oldest + _count++) % Capacity;
        _codes[at] = code;
        _faults[at] = (int)faults;
        _lostBefore[at] = _lostAfter;
        _lostAfter = 0;
        return true;
    }

    /// <summary>Gives the detector one sample.</summary>
    public void Feed(Detector detector)
    {
        int at = _oldest;
        if (_count == 0)
        {
            _lostAfter--;
            detector.Bridge();
        }
        else if (_lostBefore[at] != 0)
        {
            _lostBefore[at]--;
            detector.Bridge();
        }
        else
        {
            _oldest = (at + 1) % Capacity;
            _count--;
            detector.Flag((SignalFaults)_faults[at]);
            detector.Push(_codes[at]);
        }

        IsEmpty = _count == 0 && _lostAfter == 0;
    }
}
