using System;
using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// Each band's energy over the last 127 blocks of 20 ms, and its baseline: the mean log energy of usable stretches of
/// 0.24 s, with a time constant of two minutes. Energies are kept as 64-bit running totals, so any window costs one
/// subtraction; only differences are used, so the totals may wrap.
/// </summary>
public sealed class BandHistory
{
    /// <summary>The number of bands.</summary>
    public const int Bands = 3;

    /// <summary>Windows reach back fewer frames than this.</summary>
    public const int Frames = 32;

    /// <summary>Added to every block (0.14 µV rms, the converter's noise), so that silence has a logarithm.</summary>
    public const int EnergyFloor = 5;

    /// <summary>The bands take turns, one a frame, to add a stretch of this many blocks to their baseline.</summary>
    public const int StretchBlocks = Bands * FrontEnd.FrameBlocks;

    /// <summary>The baseline's time constant. Until that many stretches have passed it is their plain mean.</summary>
    public const int BaselineStretches = 512;

    /// <summary>The totals that each band keeps.</summary>
    internal const int Blocks = Frames * FrontEnd.FrameBlocks, Mask = Blocks - 1;

    // The rise of a single block's sigma, as a logarithm, from which an alert is considered.
    private const int AlertGate = 2900;

    private const int BaselineBits = 12;
    private readonly long[] _totals = new long[Bands * Blocks];
    private readonly int[] _baselines = new int[Bands];
    private readonly int[] _stretches = new int[Bands];
    private int _newest, _turn, _usableFrames;
    private long _gateEnergy;

    /// <summary>One ring for each band, for code too hot to call <see cref="Energy"/>.</summary>
    internal long[] Totals => _totals;

    /// <summary>The newest block's place in each ring.</summary>
    internal int Newest => _newest;

    /// <summary>Forgets all blocks.</summary>
    public void Reset()
    {
        Array.Clear(_totals, 0, _totals.Length);
        Array.Clear(_baselines, 0, Bands);
        Array.Clear(_stretches, 0, Bands);
        _turn = _usableFrames = 0;
        _gateEnergy = long.MaxValue;
    }

    /// <summary>Lets the next stretches replace the baselines, as at the start of a night.</summary>
    public void Relearn() => Array.Clear(_stretches, 0, Bands);

    /// <summary>Appends a block, and says whether its sigma stands above the gate for alerts.</summary>
    public bool Add(int sigma, int rest, long high)
    {
        long[] totals = _totals;
        int last = _newest;
        int next = _newest = (last + 1) & Mask;
        totals[next] = totals[last] + (sigma + EnergyFloor);
        totals[next + Blocks] = totals[last + Blocks] + (rest + EnergyFloor);
        totals[next + (2 * Blocks)] = totals[last + (2 * Blocks)] + high + EnergyFloor;
        return sigma > _gateEnergy;
    }

    /// <summary>Moves one band's baseline, unless its stretch holds a frame that is not usable.</summary>
    public void CloseFrame(bool isUsable)
    {
        int band = _turn = (_turn + 1) % Bands;
        if (!isUsable)
        {
            _usableFrames = 0;
            return;
        }

        if (_usableFrames < Bands && ++_usableFrames < Bands)
        {
            return;
        }

        int count = _stretches[band];
        if (count < BaselineStretches)
        {
            _stretches[band] = ++count;
        }

        int level = Log2.Of(Energy((Band)band, 0, StretchBlocks)) - Log2.Table[StretchBlocks];
        _baselines[band] += ((level << BaselineBits) - _baselines[band]) / count;
        if (band == (int)Band.Sigma)
        {
            // Undoing the logarithm here spares every block one.
            int gate = Baseline(Band.Sigma) + AlertGate;
            int whole = (gate >> Log2.FractionBits) + 1;
            long fraction = Exp2.OfNegative(((whole * Log2.One) - gate) >> (Log2.FractionBits - Exp2.ExponentBits));
            _gateEnergy = (fraction << whole) >> Exp2.ResultBits;
        }
    }

    /// <summary>A band's baseline, as a <see cref="Log2"/> of energy per block.</summary>
    public int Baseline(Band band) => _baselines[(int)band] >> BaselineBits;

    /// <summary>
    /// A band's energy in the blocks of age <paramref name="from"/> up to but without <paramref name="to"/>. The
    /// newest block has age 0.
    /// </summary>
    public long Energy(Band band, int from, int to)
    {
        int first = (int)band * Blocks;
        return _totals[first + ((_newest - from) & Mask)] - _totals[first + ((_newest - to) & Mask)];
    }
}
