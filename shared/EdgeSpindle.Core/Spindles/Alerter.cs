using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Core.Spindles;

/// <summary>From a block that has passed the gate to an alert, under the user's settings.</summary>
internal sealed class Alerter
{
    // Fast waking alpha looks like spindles, so in clear wake an alert needs a score that is higher by this much.
    private const int WakeMargin = 3 << (QuantizedSvm.ScoreBits - 2);

    private readonly DetectorSettings _settings;
    private readonly BandHistory _history;
    private readonly AlertCurve _curve;
    private readonly AlertClassifier _classifier;
    private readonly AlertTrigger _trigger = new();
    private readonly int[] _inputs = new int[FrameFeatures.AlertInputs];
    private long _lastAlert;
    private int _goal, _threshold, _margin;
    private SleepStage _stage;
    private bool _isEeg;

    public Alerter(DeviceModel model, DetectorSettings settings, BandHistory history)
    {
        _settings = settings;
        _history = history;
        _curve = model.AlertCurve;
        _classifier = new AlertClassifier(model.Alerts);
    }

    public void Reset()
    {
        _trigger.Reset();
        _lastAlert = int.MinValue;
        _margin = 0;
        _stage = SleepStage.Unknown;
        _isEeg = true;
        ChooseThreshold();
    }

    /// <summary>Takes the verdict on the last epoch.</summary>
    public void Follow(Stager stager)
    {
        _stage = stager.Stage;
        _isEeg = stager.IsEeg;
        _margin = stager.IsSurelyAwake ? WakeMargin : 0;
    }

    /// <summary>The verdict on the newest block.</summary>
    public bool IsPositive()
    {
        if (_goal != _settings.AlertGoal)
        {
            ChooseThreshold();
        }

        FrameFeatures.ForAlert(_history, _inputs);
        return _classifier.Score(_inputs) > _threshold + _margin;
    }

    /// <summary>Takes a positive verdict at a sample, and says whether it raises an alert.</summary>
    public bool Raises(long sample)
    {
        bool isRaised = _trigger.Add(sample) && _isEeg
            && ((_settings.AlertStages >> (int)_stage) & 1) != 0
            && sample - _lastAlert >= _settings.AlertRefractoryMs / (1000 / Sampling.RateHz);
        if (isRaised)
        {
            _lastAlert = sample;
        }

        return isRaised;
    }

    private void ChooseThreshold()
    {
        _goal = _settings.AlertGoal;
        _threshold = _curve.Threshold(_curve.Choose(_goal));
    }
}
