using EdgeSpindle.Core;

namespace EdgeSpindle.Device.Lsl;

/// <summary>
/// To 250 Hz with a Lanczos kernel of three lobes, which waits 12 ms at 250 Hz or more. The resampler for files is
/// flatter far above the detector's band, but would hold an alert back ten times as long.
/// </summary>
internal sealed class PromptResampler(double rateHz)
{
    private const int Lobes = 3;

    // In input samples: from one output to the next, and the width of a lobe.
    private readonly double _step = rateHz / Sampling.RateHz, _lobe = Math.Max(1, rateHz / Sampling.RateHz);
    private readonly Queue<(double Value, bool IsLost)> _inputs = new();
    private long _first, _outputs;

    /// <summary>Takes the next sample, and gives the outputs that it completes. Null is a lost one.</summary>
    public IEnumerable<double?> Add(double? value)
    {
        _inputs.Enqueue((value ?? _inputs.LastOrDefault().Value, value is null));
        for (double at; (at = _outputs * _step) + (Lobes * _lobe) <= _first + _inputs.Count; _outputs++)
        {
            for (; _first < at - (Lobes * _lobe); _first++)
            {
                _inputs.Dequeue();
            }

            yield return At(at - _first);
        }
    }

    private static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);

    private double? At(double place)
    {
        double sum = 0, weights = 0;
        foreach ((int index, (double value, bool isLost)) in _inputs.Index())
        {
            double x = (index - place) / _lobe, weight = Math.Abs(x) < Lobes ? Sinc(x) * Sinc(x / Lobes) : 0;
            if (isLost && index == (int)Math.Round(place))
            {
                return null;
            }

            (sum, weights) = (sum + (weight * value), weights + weight);
        }

        // Dividing by the weights keeps an electrode's offset from leaving a ripple.
        return sum / weights;
    }
}
