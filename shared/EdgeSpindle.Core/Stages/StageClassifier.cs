using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Models;

namespace EdgeSpindle.Core.Stages;

/// <summary>From an epoch's measures to its stage and confidence, in slices.</summary>
public sealed class StageClassifier
{
    /// <summary>The number of stages that it tells apart.</summary>
    public const int Stages = (int)SleepStage.Unknown;

    private const int StepCost = 230;
    private readonly StageFeatures _features = new();
    private readonly SvmEvaluator _svm;
    private readonly int _sharpnessQ12;
    private int _step;

    /// <summary>A classifier at the start of a night.</summary>
    public StageClassifier(QuantizedSvm svm)
    {
        _svm = new SvmEvaluator(svm);
        _sharpnessQ12 = svm.Calibration;
    }

    /// <summary>Where the caller puts the <see cref="WaveletTree"/> measures before <see cref="Start"/>.</summary>
    public int[] Measures { get; } = new int[WaveletTree.Measures];

    /// <summary>Whether <see cref="Stage"/> and <see cref="ConfidencePercent"/> may be read.</summary>
    public bool IsDone => _svm.IsDone;

    /// <summary>The stage with the highest score.</summary>
    public SleepStage Stage => (SleepStage)Best();

    /// <summary>The softmax of the scores at that stage, with the sharpness that training fitted.</summary>
    public int ConfidencePercent
    {
        get
        {
            int[] scores = _svm.Scores;
            int best = scores[Best()];
            int sum = 0;
            for (int stage = 0; stage < Stages; stage++)
            {
                long exponent = (long)(best - scores[stage]) * _sharpnessQ12;
                sum += Exp2.OfNegative((int)(exponent >> ((2 * QuantizedSvm.ScoreBits) - Exp2.ExponentBits)));
            }

            return ((100 << Exp2.ResultBits) + (sum >> 1)) / sum;
        }
    }

    internal StageFeatures Features => _features;

    /// <summary>In Q12. Once they are done, other evidence may be added to them.</summary>
    internal int[] Scores => _svm.Scores;

    /// <summary>Starts a new night.</summary>
    public void Reset() => _features.Reset();

    /// <summary>Begins on the epoch in <see cref="Measures"/>.</summary>
    public void Start()
    {
        _step = 0;
        _svm.Start();
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions, and returns how many are left.</summary>
    public int Run(int budget)
    {
        for (; budget > 0 && _step < StageFeatures.Steps; budget -= StepCost)
        {
            _features.Step(_step++, Measures, _svm.Inputs);
        }

        return _svm.Run(budget);
    }

    private int Best()
    {
        int[] scores = _svm.Scores;
        int best = 0;
        for (int stage = 1; stage < Stages; stage++)
        {
            best = scores[stage] > scores[best] ? stage : best;
        }

        return best;
    }
}
