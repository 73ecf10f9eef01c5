using EdgeSpindle.Core.Models;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// A <see cref="QuantizedSvm"/> of one dimension and no centres, folded into a range and a weight for each input. That
/// is cheap enough for the verdict to come with the sample that completes its block. Inputs are within ±2^16 and
/// weights within ±2^37, so the 64-bit sum cannot overflow.
/// </summary>
public sealed class AlertClassifier
{
    private const int Count = FrameFeatures.AlertInputs;
    private const int ProjectionAt = 2 * Count, WeightAt = 3 * Count;
    private const int ClipTimesGain = QuantizedSvm.ClipDeviations << (2 * QuantizedSvm.StandardBits);

    // Gain, projection and weight together have more fractional bits than a sum has room for.
    private const int DroppedBits = 8;
    private const int SumShift = QuantizedSvm.StandardBits + (2 * QuantizedSvm.WeightBits) - DroppedBits;

    private readonly int[] _lowest = new int[Count], _highest = new int[Count];
    private readonly long[] _weights = new long[Count];
    private readonly long _bias;

    /// <summary>A classifier for a machine that <see cref="DeviceModel.Verify"/> accepts for alerts.</summary>
    public AlertClassifier(QuantizedSvm svm)
    {
        short[] parameters = svm.Parameters;
        _bias = (long)parameters[WeightAt + 1] << (SumShift + QuantizedSvm.ScoreBits - QuantizedSvm.WeightBits);
        for (int i = 0; i < Count; i++)
        {
            int mean = parameters[2 * i], gain = parameters[(2 * i) + 1];
            int reach = gain > 0 ? ClipTimesGain / gain : 0;
            _lowest[i] = mean - reach;
            _highest[i] = mean + reach;
            _weights[i] = ((long)gain * parameters[ProjectionAt + i] * parameters[WeightAt]) >> DroppedBits;
            _bias -= mean * _weights[i];
        }
    }

    /// <summary>The score in Q12. Unlike the <see cref="SvmEvaluator"/>'s it does not saturate.</summary>
    public long Score(int[] inputs)
    {
        int[] lowest = _lowest, highest = _highest;
        long[] weights = _weights;
        long sum = _bias;
        for (int i = 0; i < Count; i++)
        {
            int value = inputs[i];
            sum += weights[i] * (value > highest[i] ? highest[i] : value < lowest[i] ? lowest[i] : value);
        }

        return sum >> SumShift;
    }
}
