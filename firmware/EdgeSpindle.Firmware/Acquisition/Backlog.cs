using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// What the detector still has to do, in order: the rest of a sample's work, samples that were read meanwhile, their
/// faults, and stand-ins for lost ones. Reading goes first, so a burst of work delays samples and loses none.
/// </summary>
internal sealed class Backlog(Strain strain)
{
    /// <summary>Two seconds or so. From here on no more may be read, but those of a run that has begun.</summary>
    public const int FullCount = 480;

    /// <summary>An alert that has waited behind this many samples, 0.2 s, would miss much of its spindle.</summary>
    public const int LateCount = 50;

    // Room for a run more, with a fault before each sample.
    private const int Mask = 1023;

    // Codes are within ±2^29. Beyond lie a count of lost samples, the faults of the next code, and a rest.
    private const int LostMark = 1 << 30, FaultMark = -(1 << 30), Rest = int.MinValue;

    private readonly int[] _entries = new int[Mask + 1];
    private int _oldest;

    /// <summary>The entries that are waiting. A field, since a call costs as much as ten instructions.</summary>
    internal int Count;

    public void Add(int code)
    {
        _entries[(_oldest + Count) & Mask] = code;
        if (++Count > LateCount)
        {
            strain.AddLate(1);
        }
    }

    public void AddFaults(SignalFaults faults) => _entries[(_oldest + Count++) & Mask] = FaultMark - (int)faults;

    public void AddLost(int samples)
    {
        int newest = (_oldest + Count - 1) & Mask;
        if (Count != 0 && _entries[newest] > LostMark)
        {
            _entries[newest] += samples;
        }
        else
        {
            _entries[(_oldest + Count++) & Mask] = LostMark + samples;
        }
    }

    /// <summary>The detector has left a sample unfinished. That goes before all else.</summary>
    public void AddRest()
    {
        _entries[_oldest = (_oldest - 1) & Mask] = Rest;
        Count++;
    }

    /// <summary>Does one slice: a run of samples that the detector only stores, or else one piece of work.</summary>
    /// <param name="detector">Gets them.</param>
    /// <param name="isShort">There is time only for the former.</param>
    /// <returns>Whether it did anything.</returns>
    public bool Feed(Detector detector, bool isShort)
    {
        int entry = _entries[_oldest];
        if (entry == Rest)
        {
            if (!isShort && !detector.Resume(mayAlert: Count < LateCount))
            {
                _oldest = (_oldest + 1) & Mask;
                Count--;
            }

            return !isShort;
        }

        int idle = detector.IdleSamples;
        if (idle == 0 && isShort)
        {
            return false;
        }

        do
        {
            if (entry is <= FaultMark or > LostMark)
            {
                entry = Unmark(entry, detector);
            }

            _oldest = (_oldest + 1) & Mask;
            Count--;
            if (detector.Take(entry))
            {
                AddRest();
            }

            entry = _entries[_oldest];
        }
        while (--idle > 0 && Count != 0);

        return true;
    }

    /// <summary>Passes over a frame of lost samples, if that is what comes next.</summary>
    public bool TrySkipFrame(Detector detector)
    {
        if (_entries[_oldest] <= LostMark + FrontEnd.FrameSamples || detector.IdleSamples == 0)
        {
            return false;
        }

        _entries[_oldest] -= FrontEnd.FrameSamples;
        detector.SkipFrame();
        return true;
    }

    /// <summary>Acts on the oldest entry, a mark. Leaves an entry to be removed, and returns the code for it.</summary>
    private int Unmark(int mark, Detector detector)
    {
        if (mark < 0)
        {
            detector.Flag((SignalFaults)(FaultMark - mark));
            Count--;
            return _entries[_oldest = (_oldest + 1) & Mask];
        }

        if (mark > LostMark + 1)
        {
            _entries[_oldest] = mark - 1;
            _oldest--;
            Count++;
        }

        return detector.StandIn();
    }
}
