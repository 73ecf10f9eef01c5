namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// A night's EEG in one byte a sample at 100 Hz. Each byte, read with its sign, names the step from the value before,
/// which starts at 0. The encoder steps from the value that the decoder will have, so errors do not add up.
/// </summary>
public static class EegCode
{
    /// <summary>The unit is 2^this codes at gain 24: 0.36 µV.</summary>
    public const int UnitShift = 4;

    /// <summary>The highest code.</summary>
    public const int Top = 127;

    private const int FineCodes = 114;

    /// <summary>
    /// The step of each byte. From 0, each is larger than the last by one unit and a 20th; from 114 on by itself, so
    /// that an electrode's offset or a rail is reached within a few samples.
    /// </summary>
    public static int[] CreateSteps()
    {
        int[] steps = new int[256];
        for (int code = 1, step = 0; code <= Top; code++)
        {
            step += code < FineCodes ? 1 + (step / 20) : step;
            steps[code] = step;
            steps[256 - code] = -step;
        }

        return steps;
    }
}
