using EdgeSpindle.Core.Checks;
using EdgeSpindle.Core.Models;

namespace EdgeSpindle.Core.Stages;

/// <summary>From an epoch's measures to its report, in slices: whether it is EEG at all, then its stage.</summary>
public sealed class Stager
{
    // What N2's score gains, and N3's by half, for a spindle in this epoch or two in the last: the wavelet measures
    // hardly show one. The limit keeps waking alpha that passes for spindles from overturning a clear wake.
    private const int Margin = 1 << QuantizedSvm.ScoreBits;
    private const int SpindleEvidence = 45 * Margin / 100, MostSpindles = 2;

    // What wake's score gains after an epoch that was surely wake.
    private const int WakeEvidence = 40 * Margin / 100;
    private const int SurePercent = 70;

    private readonly bool _usesContext;
    private readonly EegCheck _check = new();
    private readonly StageClassifier _classifier;
    private readonly byte[] _coarse = new byte[WaveletTree.Measures];
    private SignalFaults _faults;
    private bool _hasSignal;
    private int _spindles, _lastSpindles, _wakePercent;

    /// <summary>A stager at the start of a night.</summary>
    public Stager(DeviceModel model)
    {
        _classifier = new StageClassifier(model.Stages);
        _usesContext = model.Version >= DeviceModel.ContextVersion;
    }

    /// <summary>Where the caller puts the <see cref="WaveletTree"/> measures.</summary>
    public int[] Measures => _classifier.Measures;

    /// <summary>The verdict on the last epoch that had signal.</summary>
    public bool IsEeg => _check.IsEeg;

    /// <summary>Of the last epoch that was reported.</summary>
    public SleepStage Stage { get; private set; } = SleepStage.Unknown;

    /// <summary>Whether the last epoch was clearly wake. Never with an image of version 1.</summary>
    public bool IsSurelyAwake => _wakePercent >= SurePercent;

    /// <summary>Whether the epoch may be reported.</summary>
    public bool IsDone => !_hasSignal || !IsEeg || _classifier.IsDone;

    /// <summary>Starts a new night.</summary>
    public void Reset()
    {
        _check.Reset();
        _classifier.Reset();
        Stage = SleepStage.Unknown;
        _spindles = _lastSpindles = _wakePercent = 0;
    }

    /// <summary>Notes a spindle for the next epoch that is reported.</summary>
    public void CountSpindle() => _spindles++;

    /// <summary>Call it for each band, once its <see cref="Measures"/> are in place.</summary>
    public void TakeBand(int band) => CoarseMeasures.Write(band, Measures, _coarse);

    /// <summary>Begins on an epoch with these faults. Without signal, its measures are not looked at.</summary>
    public void Start(bool hasSignal, SignalFaults faults)
    {
        _hasSignal = hasSignal;
        _faults = faults;
        if (!hasSignal)
        {
            return;
        }

        // The verdict comes late, so the epochs that led to it are taken back out of the night's means.
        _check.Add(_coarse, faults);
        if (!IsEeg)
        {
            _classifier.Features.TakeBack();
            return;
        }

        if (_check.SuspectEpochs <= 1)
        {
            _classifier.Features.Keep();
        }

        _classifier.Start();
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions.</summary>
    public void Run(int budget) => _classifier.Run(budget);

    /// <summary>Reports the epoch.</summary>
    public void Report(IDetectorListener listener, int epoch, int faultyPercent)
    {
        Stage = SleepStage.Unknown;
        if (_hasSignal && IsEeg)
        {
            int percent = Decide();
            listener.OnEpoch(epoch, Stage, percent, _faults, faultyPercent, _coarse);
        }
        else if (_hasSignal)
        {
            listener.OnEpoch(epoch, Stage, 0, _faults | SignalFaults.NotEeg, 100, _coarse);
        }
        else
        {
            listener.OnEpoch(epoch, Stage, 0, _faults, faultyPercent, null);
        }

        _lastSpindles = _spindles;
        _spindles = 0;
    }

    /// <summary>Sets the stage, and returns its confidence.</summary>
    private int Decide()
    {
        if (_usesContext)
        {
            int halves = (2 * _spindles) + _lastSpindles;
            int evidence = (halves < 2 * MostSpindles ? halves : 2 * MostSpindles) * SpindleEvidence / 2;
            int[] scores = _classifier.Scores;
            scores[(int)SleepStage.N2] += evidence;
            scores[(int)SleepStage.N3] += evidence / 2;
            scores[(int)SleepStage.Wake] += _wakePercent * WakeEvidence / 100;
        }

        Stage = _classifier.Stage;
        int percent = _classifier.ConfidencePercent;
        _wakePercent = _usesContext && Stage == SleepStage.Wake ? percent : 0;
        return percent;
    }
}
