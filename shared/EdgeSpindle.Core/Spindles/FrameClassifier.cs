using EdgeSpindle.Core.Models;

namespace EdgeSpindle.Core.Spindles;

/// <summary>Gate, features and SVM for one frame, in slices.</summary>
internal sealed class FrameClassifier
{
    private const int FeatureCost = 155;
    private readonly FrameFeatures _features;
    private readonly BandHistory _history;
    private readonly SvmEvaluator _svm;
    private readonly int _threshold;
    private int _input;

    public FrameClassifier(FrameFeatures features, BandHistory history, QuantizedSvm svm)
    {
        _features = features;
        _history = history;
        _svm = new SvmEvaluator(svm);
        _threshold = svm.Calibration;
    }

    public bool IsDone => _svm.IsDone;

    /// <summary>How far the score lies above the model's threshold, in Q12.</summary>
    public int Margin => _svm.Scores[0] - _threshold;

    /// <summary>Begins on the newest frame, unless the gate rejects it.</summary>
    public bool TryStart()
    {
        if (!_features.PassesGate(_history))
        {
            return false;
        }

        _input = 0;
        _svm.Start();
        return true;
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions, and returns how many are left.</summary>
    public int Run(int budget)
    {
        int[] inputs = _svm.Inputs;
        int input = _input;
        for (; budget > 0 && input < FrameFeatures.Count; input++, budget -= FeatureCost)
        {
            inputs[input] = _features.Compute(_history, input);
        }

        _input = input;
        return _svm.Run(budget);
    }
}
