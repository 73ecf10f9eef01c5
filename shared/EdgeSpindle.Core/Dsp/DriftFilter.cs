namespace EdgeSpindle.Core.Dsp;

/// <summary>
/// Removes electrode offset and drift at 100 Hz: a second-order Butterworth high-pass at 0.18 Hz, built as a
/// tracker of level and slope, so a steady drift leaves nothing. Input is the <see cref="Decimator"/>'s, state is
/// 64-bit. Output is in EEG units of four codes (0.0894 µV) and saturates at ±<see cref="Limit"/>.
/// </summary>
public sealed class DriftFilter
{
    /// <summary>The largest output, 732 µV. Every later stage relies on it to rule out overflow.</summary>
    public const int Limit = 1 << 13;

    /// <summary>One EEG unit is 2^this codes.</summary>
    public const int UnitShift = 2;

    /// <summary>The fractional bits of the input, counted in EEG units.</summary>
    internal const int InputBits = Decimator.FractionBits + UnitShift;

    private const long InputLimit = (long)Limit << InputBits;
    private long _level;
    private long _slope;

    /// <summary>Set when the output saturates; the caller clears it.</summary>
    public bool Clipped { get; set; }

    /// <summary>The drift that it is following.</summary>
    internal long Slope => _slope;

    /// <summary>Starts from a known offset.</summary>
    public void Prime(long level)
    {
        _level = level;
        _slope = 0;
        Clipped = false;
    }

    /// <summary>Filters one sample.</summary>
    public int Filter(long input)
    {
        long rest = input - _level;
        if (rest > InputLimit || rest < -InputLimit)
        {
            // Dragging the level along brings the signal back within seconds, however large the step was.
            rest = rest > 0 ? InputLimit : -InputLimit;
            _level = input - rest;
            Clipped = true;
        }

        _slope += rest >> 13;
        _level += _slope + (rest >> 6);
        return (int)((rest + (1 << (InputBits - 1))) >> InputBits);
    }

    /// <summary>Shifts the output by so many EEG units, and goes back to an earlier drift.</summary>
    internal void Resume(int shift, long slope)
    {
        _level -= (long)shift << InputBits;
        _slope = slope;
    }
}
