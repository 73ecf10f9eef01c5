using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>
/// The ongoing EEG: noise through a bank of resonators, about an octave apart and about equally strong, which
/// gives a 1/f spectrum. The stage sets their strengths, and each waxes and wanes.
/// </summary>
internal sealed class Background(Noise noise, double swell)
{
    // Root-mean-square µV in W, N1, N2, N3 and REM.
    private readonly Rhythm[] _rhythms =
    [
        new(0.3, 0.7, [12, 5, 7, 11, 6]),
        new(1.1, 1.1, [5, 3.5, 7, 19, 4]),
        new(2.4, 2.2, [5, 3.2, 6, 10, 4.6]),
        new(5.5, 3.5, [3.5, 3.6, 4.4, 5.4, 4.2]),
        new(9.8, 1.2, [9, 1.5, 1.2, 1.4, 0.8]),
        new(12, 9, [3, 2.7, 2.3, 2.2, 2]),
        new(21, 16, [4.2, 1.9, 1.3, 1, 1.8]),
        new(48, 45, [6, 2.3, 1.1, 1, 1]),
    ];

    /// <summary>Fills at most one second, all of one stage.</summary>
    public void Fill(Span<double> microvolts, SleepStage stage)
    {
        microvolts.Clear();
        foreach (Rhythm rhythm in _rhythms)
        {
            rhythm.AddTo(microvolts, stage, noise, swell);
        }
    }

    private sealed class Rhythm
    {
        private readonly double[] _rmsUv;
        private readonly double _a1;
        private readonly double _a2;
        private readonly double _unitDrive;
        private double _last;
        private double _beforeLast;
        private double _swell;

        public Rhythm(double centreHz, double widthHz, double[] rmsUv)
        {
            double radius = Math.Exp(-Math.PI * widthHz / Sampling.RateHz);
            _a1 = 2 * radius * Math.Cos(2 * Math.PI * centreHz / Sampling.RateHz);
            _a2 = -radius * radius;
            _rmsUv = rmsUv;

            // The inverse of the standard deviation of a second-order autoregression.
            _unitDrive = Math.Sqrt((1 + _a2) * ((1 - _a2) * (1 - _a2) - _a1 * _a1) / (1 - _a2));
        }

        public void AddTo(Span<double> microvolts, SleepStage stage, Noise noise, double swell)
        {
            _swell = 0.7 * _swell + swell * noise.White();
            double drive = _unitDrive * _rmsUv[(int)stage] * Math.Exp(_swell);
            (double last, double beforeLast) = (_last, _beforeLast);
            foreach (ref double sample in microvolts)
            {
                (last, beforeLast) = (_a1 * last + _a2 * beforeLast + drive * noise.White(), last);
                sample += last;
            }

            (_last, _beforeLast) = (last, beforeLast);
        }
    }
}
