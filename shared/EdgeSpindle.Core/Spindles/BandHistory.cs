using System;
using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// Each band's energy over the last 31 frames, and its baseline: the mean log energy of usable frames, with a time
/// constant of 82 s. Energies are kept as 64-bit running totals, so any window costs one subtraction; only
/// differences are used, so the totals may wrap.
/// </summary>
public sealed class BandHistory
{
    /// <summary>Windows reach back fewer frames than this.</summary>
    public const int Frames = 32;

    /// <summary>Added to every frame (0.14 µV rms, the converter's noise), so that silence has a logarithm.</summary>
    public const int EnergyFloor = 20;

    /// <summary>The baseline's time constant. Until that many frames have passed it is their plain mean.</summary>
    public const int BaselineFrames = 1024;

    private const int BaselineBits = 12;
    private const int Mask = (Frames * BandBank.Bands) - 1;
    private readonly long[] _totals = new long[Frames * BandBank.Bands];
    private readonly int[] _baselines = new int[BandBank.Bands];
    private int _newest;
    private int _baselineCount;

    /// <summary>Forgets all frames.</summary>
    public void Reset()
    {
        Array.Clear(_totals, 0, _totals.Length);
        Array.Clear(_baselines, 0, _baselines.Length);
        _baselineCount = 0;
    }

    /// <summary>Appends a frame. One that is not usable leaves the baselines alone.</summary>
    public void Add(int[] energies, bool usable)
    {
        int previous = _newest;
        int newest = _newest = (previous + BandBank.Bands) & Mask;
        if (usable && _baselineCount < BaselineFrames)
        {
            _baselineCount++;
        }

        for (int band = 0; band < BandBank.Bands; band++)
        {
            int energy = energies[band] + EnergyFloor;
            _totals[newest + band] = _totals[previous + band] + energy;
            if (usable)
            {
                _baselines[band] += ((Log2.Of(energy) << BaselineBits) - _baselines[band]) / _baselineCount;
            }
        }
    }

    /// <summary>A band's baseline, as a <see cref="Log2"/> of energy per frame.</summary>
    public int Baseline(int band) => _baselines[band] >> BaselineBits;

    /// <summary>
    /// How far a band stands above its baseline, as a <see cref="Log2"/>, over the frames of age
    /// <paramref name="from"/> up to but without <paramref name="to"/>. The newest frame has age 0.
    /// </summary>
    public int Rise(int band, int from, int to)
    {
        int newest = _newest + band;
        long energy =
            _totals[(newest - (from * BandBank.Bands)) & Mask] - _totals[(newest - (to * BandBank.Bands)) & Mask];
        return Log2.Of(energy) - Log2.Table[to - from] - (_baselines[band] >> BaselineBits);
    }
}
