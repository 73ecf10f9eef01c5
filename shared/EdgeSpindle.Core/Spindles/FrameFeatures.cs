namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// The inputs of a frame classifier, and the cheap gate that spares it most frames. Every input is a ratio of
/// energies, so the recorder's gain does not matter.
/// </summary>
public sealed class FrameFeatures
{
    /// <summary>The spindle classifier judges the frame of this age, so it sees 0.32 s of what follows.</summary>
    public const int SpindleLagFrames = 4;

    /// <summary>The number of inputs of either classifier.</summary>
    public const int Count = Windows + 2;

    private const int Windows = 10;
    private const int Sigma = (int)Band.Sigma;
    private const int Onset = (int)Band.Onset;
    private const int Low = (int)Band.Low;
    private const int High = (int)Band.High;

    // Band, youngest age and first age left out, for each window.
    private readonly int[] _windows;
    private readonly int _gateFrom;
    private readonly int _gateTo;
    private readonly int _gateRise;

    private FrameFeatures(int[] windows, int gateFrom, int gateTo, int gateRise)
    {
        _windows = windows;
        _gateFrom = gateFrom;
        _gateTo = gateTo;
        _gateRise = gateRise;
    }

    /// <summary>For "is a spindle under way now?": the newest frames against the seconds before them.</summary>
    public static FrameFeatures ForAlerts() => new(
        new int[]
        {
            Onset, 0, 1, Sigma, 0, 1, Sigma, 0, 2, Sigma, 0, 4, Sigma, 4, 10, Sigma, 10, 30,
            Low, 0, 3, Low, 3, 16, High, 0, 3, High, 3, 16,
        },
        gateFrom: 0,
        gateTo: 2,
        gateRise: 2560);

    /// <summary>For "was that frame in a spindle?": windows centred on it, and on either side.</summary>
    public static FrameFeatures ForSpindles() => new(
        new int[]
        {
            Onset, 4, 6, Sigma, 3, 6, Sigma, 1, 8, Sigma, 0, 3, Sigma, 6, 10, Sigma, 10, 30,
            Low, 1, 8, Low, 8, 24, High, 1, 8, High, 8, 24,
        },
        gateFrom: 2,
        gateTo: 7,
        gateRise: 2048);

    /// <summary>Whether sigma has risen enough for the frame to be worth classifying.</summary>
    public bool PassesGate(BandHistory history) => history.Rise(Sigma, _gateFrom, _gateTo) > _gateRise;

    /// <summary>One input for the newest frame: a window's rise, or a band's baseline against sigma's.</summary>
    public int Compute(BandHistory history, int input)
    {
        if (input >= Windows)
        {
            return history.Baseline(input == Windows ? Low : High) - history.Baseline(Sigma);
        }

        int[] windows = _windows;
        input *= 3;
        return history.Rise(windows[input], windows[input + 1], windows[input + 2]);
    }
}
