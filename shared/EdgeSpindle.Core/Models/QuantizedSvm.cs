namespace EdgeSpindle.Core.Models;

/// <summary>
/// A compact kernel SVM in 16-bit integers. Inputs x are standardised and clipped to s, projected to z = P s, and
/// compared with centres shared by all outputs: score = W [z, 2^-|z - c|² for each centre c, 1].
/// </summary>
public sealed class QuantizedSvm
{
    /// <summary>The fractional bits of a standardised input, and of the gain that makes it.</summary>
    public const int StandardBits = 10;

    /// <summary>Standardised inputs are clipped at this many standard deviations.</summary>
    public const int ClipDeviations = 4;

    /// <summary>The fractional bits of P, whose entries lie within ±4.</summary>
    public const int ProjectionBits = 13;

    /// <summary>The fractional bits of z, the centres, the kernel and the scores, which all saturate at ±8.</summary>
    public const int ScoreBits = 12;

    /// <summary>The fractional bits of W, whose entries lie within ±16.</summary>
    public const int WeightBits = 11;

    /// <summary>A machine of this shape. The parameters are not copied.</summary>
    public QuantizedSvm(int inputs, int dimensions, int centres, int outputs, int calibration, short[] parameters)
    {
        Inputs = inputs;
        Dimensions = dimensions;
        Centres = centres;
        Outputs = outputs;
        Calibration = calibration;
        Parameters = parameters;
    }

    /// <summary>The length of x.</summary>
    public int Inputs { get; }

    /// <summary>The length of z.</summary>
    public int Dimensions { get; }

    /// <summary>The number of centres.</summary>
    public int Centres { get; }

    /// <summary>The number of scores.</summary>
    public int Outputs { get; }

    /// <summary>In Q12: the threshold on a single score, or the base-two softmax sharpness for several.</summary>
    public int Calibration { get; }

    /// <summary>Mean and gain of each input; then P, the centres and W, each row by row.</summary>
    public short[] Parameters { get; }

    /// <summary>The length of <see cref="Parameters"/> for a shape whose sizes are at most 2^14.</summary>
    public static int CountParameters(int inputs, int dimensions, int centres, int outputs) =>
        (2 * inputs) + (dimensions * (inputs + centres)) + (outputs * (dimensions + centres + 1));
}
