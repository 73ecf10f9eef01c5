using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Checks;

/// <summary>
/// Keeps electrode pops from the wavelet tree. A pop is one edge with calm on both sides: a K-complex goes on rising,
/// and muscle goes on shaking. From a sudden change on, the EEG is held back until that can be told. Then it is either
/// passed on after all, or left out with its tail, and the drift filter takes up the signal where it was cut.
/// </summary>
internal sealed class PopGuard
{
    /// <summary>What <see cref="Take"/> returns after clearing an edge, which is a slice of work in itself.</summary>
    public const int Again = -2;

    // Changes within 20 ms, over their recent mean, whose time constant is 2^5 blocks. One of 8 times that is looked at
    // and may be a pop; one of 16 times is no part of any EEG.
    private const int MeanBits = 5, EdgeBits = 3, HugeOverMean = 16;

    // In EEG units, of which 11 make 1 µV: short of huge, a pop is at least 35 µV.
    private const int LeastPop = 390;

    private const int WaitingSamples = 16;

    // The tail is over when it has fallen by less than 8 µV and twice the mean change in 0.4 s, or after 8 s.
    private const int TailBlocks = 20, TailFall = 90, MostTailBlocks = 400;

    private const int Mask = BandBank.EegMask;
    private readonly BandBank _bank;
    private readonly short[] _eeg;
    private readonly DriftFilter _drift;
    private readonly Decimator _input;
    private readonly int[] _tail = new int[TailBlocks];
    private State _state;
    private int _next, _meanSum, _tailBlocks, _sign, _level;
    private long _slope;

    public PopGuard(BandBank bank, DriftFilter drift, Decimator input)
    {
        _bank = bank;
        _eeg = bank.Eeg;
        _drift = drift;
        _input = input;
    }

    private enum State
    {
        Passing,
        Waiting,
        Cleared,
        Tail,
    }

    /// <summary>Whether the present block belongs to a pop.</summary>
    public bool IsInPop => _state == State.Tail;

    /// <summary>Whether it is in a pop, or holds blocks back to see if they begin one.</summary>
    public bool IsSuspicious => _state != State.Passing;

    public void Reset()
    {
        _state = State.Passing;
        _next = _bank.Next;
        _meanSum = LeastPop << (MeanBits - 2);
    }

    /// <summary>
    /// Call it after each block, and again after <see cref="Again"/>. Returns where the next sound block lies in the
    /// bank's EEG, or -1.
    /// </summary>
    public int Take()
    {
        int at = _next;
        if (_state != State.Passing)
        {
            return Follow(at);
        }

        short[] eeg = _eeg;
        int early = eeg[at] - eeg[(at - 2) & Mask], late = eeg[at + 1] - eeg[(at - 1) & Mask];
        int change = late < 0 ? -late : late, edge = _meanSum >> (MeanBits - EdgeBits);
        if (change > edge || early > edge || early < -edge)
        {
            _state = State.Waiting;
            _sign = (change > Size(early) ? late : early) < 0 ? -1 : 1;
            _slope = _drift.Slope;
            return -1;
        }

        _meanSum += change - (_meanSum >> MeanBits);
        _next = (at + 2) & Mask;
        return at;
    }

    private static int Size(int value) => value < 0 ? -value : value;

    private int Follow(int at)
    {
        if (_state == State.Tail)
        {
            FollowTail();
            return -1;
        }

        if (_state == State.Cleared)
        {
            _state = State.Passing;
            _meanSum += (_meanSum >> (MeanBits - EdgeBits)) + 1;
            _next = (at + 2) & Mask;
            return at;
        }

        if (((_bank.Next - at) & Mask) < WaitingSamples)
        {
            return -1;
        }

        if (IsPop(at))
        {
            _state = State.Tail;
            _level = _eeg[(at - 1) & Mask];
            _tailBlocks = 0;
            return -1;
        }

        _state = State.Cleared;
        return Again;
    }

    private bool IsPop(int at)
    {
        int steepest = at, edge = 0;
        for (int i = at; i < at + 4; i++)
        {
            int rise = Rise(i - 2, i);
            steepest = rise > edge ? i : steepest;
            edge = rise > edge ? rise : edge;
        }

        at = steepest;
        bool isHuge = edge > HugeOverMean * ((_meanSum >> MeanBits) + 2);
        if (edge < LeastPop && !isHuge)
        {
            return false;
        }

        // A step of millivolts makes the filters ring and saturate, which hides its shape.
        bool isCalmBefore = 3 * Size(Rise(at - 5, at - 3)) < edge && 3 * Size(Rise(at - 7, at - 5)) < edge;
        if (isHuge && edge > DriftFilter.Limit / 2)
        {
            return isCalmBefore;
        }

        // What is half back within 80 ms is a spike, as an R wave is, unless it is far too large for one.
        bool stops = 3 * Rise(at + 2, at + 4) < edge && 3 * Rise(at + 3, at + 5) < edge;
        bool lasts = (3 * Rise(at - 4, at + 3) > 2 * edge && 2 * Rise(at - 4, at + 6) > edge) || isHuge;
        int shaking = 0;
        for (int i = at + 4; i < at + 10; i += 2)
        {
            shaking += Size(Rise(i + 2, i + 3) - Rise(i, i + 1));
        }

        return isCalmBefore && stops && lasts && shaking < edge;
    }

    /// <summary>In the direction of the edge.</summary>
    private int Rise(int from, int to) => _sign * (_eeg[to & Mask] - _eeg[from & Mask]);

    private void FollowTail()
    {
        int slot = _tailBlocks % TailBlocks;
        int now = _sign * (int)(_input.Second >> DriftFilter.InputBits);
        int fall = _tail[slot] - now;
        int least = _meanSum >> (MeanBits - 1) < TailFall ? _meanSum >> (MeanBits - 1) : TailFall;
        _tail[slot] = now;
        if (++_tailBlocks <= TailBlocks || (fall > least && _tailBlocks < MostTailBlocks))
        {
            return;
        }

        _drift.Resume(_level - _eeg[(_bank.Next - 1) & Mask], _slope);
        _state = State.Passing;
        _next = _bank.Next;
        for (int age = 1; age <= 6; age++)
        {
            _eeg[(_next - age) & Mask] = (short)_level;
        }
    }
}
