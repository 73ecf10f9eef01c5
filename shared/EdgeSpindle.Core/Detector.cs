using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Core.Stimulation;

namespace EdgeSpindle.Core;

/// <summary>
/// Codes at 250 Hz in; alerts, spindles, stages and stimuli out. Causal, in integers, and without allocation after the
/// constructor. Each sample pays for one slice of whatever work is most urgent, and nothing else drives the work,
/// so equal codes give equal events on every machine.
/// </summary>
public sealed class Detector
{
    // In IL instructions. A frame has ten whole slices and about three in leftovers, which is enough for the spindle
    // classifier at DeviceModel.MaxFrameClassifierCost; measuring and staging get the rest.
    private const int SliceBudget = 760;
    private const int WaveletLevelCost = 130;
    private const int MeasureCost = 190;
    private const int ReportCost = 600;
    private const int StageStepCost = 160;

    // Jobs, the most urgent first.
    private const int SpindleJob = 1, RunJob = 2, MeterJob = 4, MeasureJob = 8, StageJob = 16;

    private readonly IDetectorListener _listener;
    private readonly DetectorSettings _settings;
    private readonly FrontEnd _frontEnd = new();
    private readonly SignalWatch _watch;
    private readonly SpindleRuns _runs = new();
    private readonly Alerter _alerter;
    private readonly SvmEvaluator _spindles;
    private readonly int _spindleThreshold;
    private readonly SpindleMeter _meter;
    private readonly Stager _stages;
    private readonly Stimulator _stimulator;
    private FrontEndWork _rest;
    private long _frameEnd, _spindleStart;
    private int _jobs, _frameTraceEnd, _spindleLength, _band, _epoch;

    /// <summary>A detector at the start of a night. The settings are read at each use, so they may change.</summary>
    public Detector(DeviceModel model, DetectorSettings settings, IDetectorListener listener)
    {
        _listener = listener;
        _settings = settings;
        _watch = _frontEnd.Watch;
        _alerter = new Alerter(model, settings, _frontEnd.History);
        _spindles = new SvmEvaluator(model.Spindles);
        _spindleThreshold = model.Spindles.Calibration;
        _meter = new SpindleMeter(_frontEnd.Bank.Eeg);
        _stages = new Stager(model);
        _stimulator = new Stimulator(_frontEnd, _stages, listener as IStimulusListener);
        Reset(0);
    }

    /// <summary>The index of the next sample.</summary>
    public long Samples => _frameEnd + _frontEnd.SamplesSinceFrame;

    /// <summary>The faults of the last 80 ms, and the verdict on the last epoch if that was not EEG.</summary>
    public SignalFaults Faults => _watch.Faults | (_stages.IsEeg ? SignalFaults.None : SignalFaults.NotEeg);

    /// <summary>How many of the next samples will only be stored, and so cost next to nothing.</summary>
    public int IdleSamples => _jobs == 0 ? _frontEnd.IdleSamples : 0;

    /// <summary>Gets the input at 100 Hz; null for nobody.</summary>
    public IEegListener? EegListener
    {
        get => _stimulator.Next;
        set => _stimulator.Next = value;
    }

    /// <summary>Starts a new night, whose first sample is the first of the given epoch.</summary>
    public void Reset(int firstEpoch)
    {
        _frontEnd.Reset();
        _alerter.Reset();
        _runs.Reset();
        _stages.Reset();
        _epoch = firstEpoch;
        _frameEnd = (long)firstEpoch * Sampling.EpochSamples;
        _jobs = 0;
        _stimulator.Reset(_frameEnd);
        UpdateStimulation();
    }

    /// <summary>Puts a change of <see cref="DetectorSettings.Stimulation"/> in force during a night.</summary>
    public void UpdateStimulation() => _stimulator.Follow(_settings.Stimulation, Samples);

    /// <summary>Takes the next sample: a code scaled to gain 24, within ±2^29.</summary>
    public void Push(int code)
    {
        for (bool isUnfinished = Take(code); isUnfinished;)
        {
            isUnfinished = Resume(mayAlert: true);
        }
    }

    /// <summary>
    /// The first part of <see cref="Push"/>, for a caller that must look up in between. True means that
    /// <see cref="Resume"/> must be called before anything else.
    /// </summary>
    public bool Take(int code)
    {
        FrontEndWork work = _frontEnd.Take(code);
        if (work < FrontEndWork.Frame && (_jobs == 0 || work == FrontEndWork.Filter))
        {
            return false;
        }

        if (work == FrontEndWork.None)
        {
            RunJobs(SliceBudget);
            return false;
        }

        _rest = work;
        return work != FrontEndWork.Frame || StartFrame();
    }

    /// <summary>The next part. True if yet another follows.</summary>
    /// <param name="mayAlert">False spares the work of an alert, which would come too late.</param>
    public bool Resume(bool mayAlert)
    {
        if (_rest == FrontEndWork.Paused)
        {
            _rest = _frontEnd.Resume();
            return _rest > FrontEndWork.Frame || (_jobs != 0 && _rest == FrontEndWork.Wavelets);
        }

        if (mayAlert || _rest != FrontEndWork.Rise)
        {
            Continue(_rest);
        }

        return false;
    }

    /// <summary>Counts a lost sample, and returns the code to give in its place.</summary>
    public int StandIn() => _frontEnd.StandIn();

    /// <summary>Stands in for one lost sample, so that time does not slip.</summary>
    public void Bridge() => Push(StandIn());

    /// <summary>
    /// Stands in for <see cref="FrontEnd.FrameSamples"/> lost samples at a tenth of the cost, for a board that cannot
    /// keep up. The filters stand still, so later results may differ a little from those of <see cref="Bridge"/>. Only
    /// while there are <see cref="IdleSamples"/>.
    /// </summary>
    public void SkipFrame()
    {
        _frontEnd.SkipFrame();
        StartFrame();
    }

    /// <summary>Reports a fault that the codes do not show, such as an electrode off, for the present 80 ms.</summary>
    public void Flag(SignalFaults faults) => _watch.Flag(faults);

    /// <summary>After the last sample, call this until it returns false: it reports what is still under way.</summary>
    public bool FinishSlice()
    {
        FrontEndWork work = _frontEnd.DoDueJob();
        if (work != FrontEndWork.None || _jobs != 0)
        {
            if (work != FrontEndWork.Frame || StartFrame())
            {
                Continue(work);
            }
        }
        else if (_runs.Close())
        {
            _jobs = RunJob;
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Continue(FrontEndWork work)
    {
        if (work == FrontEndWork.Frame)
        {
            FrameFeatures.ForSpindle(_frontEnd.History, _spindles.Inputs);
            _spindles.Start();
            _jobs |= SpindleJob;
        }
        else if (work == FrontEndWork.Rise)
        {
            long newest;
            if (_alerter.IsPositive() && _alerter.Raises(newest = Samples - 1))
            {
                _listener.OnAlert(newest);
                _stimulator.OnAlert();
            }
        }
        else if (work == FrontEndWork.Epoch)
        {
            _band = 0;
            _jobs |= MeasureJob;
        }
        else
        {
            RunJobs(SliceBudget - (work == FrontEndWork.None ? 0 : WaveletLevelCost * _frontEnd.WaveletLevels));
        }
    }

    private void RunJobs(int budget)
    {
        while (budget > 0 && _jobs != 0)
        {
            budget = RunUrgentJob(budget);
        }
    }

    /// <summary>True if the frame is to be classified.</summary>
    private bool StartFrame()
    {
        _frameEnd += FrontEnd.FrameSamples;
        _frameTraceEnd = _frontEnd.Bank.Next;
        if (_watch.IsClean && FrameFeatures.PassesGate(_frontEnd.History) && _stages.IsEeg)
        {
            return true;
        }

        if (_runs.Add(false))
        {
            _jobs |= RunJob;
        }

        return false;
    }

    /// <summary>Returns what is left of the budget, and nothing after an event: the listener needs time too.</summary>
    private int RunUrgentJob(int budget)
    {
        switch (_jobs & -_jobs)
        {
            case SpindleJob:
                budget = _spindles.Run(budget);
                if (_spindles.IsDone)
                {
                    _jobs = (_jobs - SpindleJob) | (_runs.Add(_spindles.Scores[0] > _spindleThreshold) ? RunJob : 0);
                }

                return budget;

            // When the next spindle is here already, the last one keeps the measures of the part seen so far.
            case RunJob when (_jobs & MeterJob) != 0:
            case MeterJob when _meter.IsDone:
                return budget < ReportCost ? 0 : ReportSpindle();

            case RunJob:
                _jobs += MeterJob - RunJob;
                _spindleStart = _frameEnd - _runs.StartAgeSamples - _frontEnd.LagSamples;
                _spindleLength = _runs.LengthSamples;
                _meter.Start(_frameTraceEnd - _runs.StartAge, _runs.Length);
                return budget - MeasureCost;

            case MeterJob:
                return _meter.Run(budget);

            case MeasureJob when budget < ReportCost:
                return 0;

            // One band a slice: logarithms of an epoch's sums are the dearest kind.
            case MeasureJob when _band < WaveletTree.Bands:
                _frontEnd.Wavelets.Measure(_band, _stages.Measures);
                _stages.TakeBand(_band++);
                return 0;

            case MeasureJob:
                _jobs += StageJob - MeasureJob;
                _stages.Start(_watch.EpochHasSignal, _watch.EpochFaults);
                return 0;

            case StageJob when _stages.IsDone:
                return budget < ReportCost ? 0 : ReportEpoch();

            // Staging has time to spare, and its steps are long: it leaves room for one to overshoot.
            default:
                _stages.Run(budget - StageStepCost);
                return 0;
        }
    }

    private int ReportSpindle()
    {
        _jobs -= MeterJob;
        _stages.CountSpindle();
        _listener.OnSpindle(
            _spindleStart, _spindleLength, _meter.FrequencyCentiHz, _meter.AmplitudeDeciUv, _meter.BroadbandDeciUv);
        return 0;
    }

    private int ReportEpoch()
    {
        _jobs -= StageJob;

        // Baselines that have followed noise would hide the first minutes of spindles after it.
        if (!_stages.IsEeg || (!_watch.EpochHasSignal && (_watch.EpochFaults & SignalFaults.NotEeg) != 0))
        {
            _frontEnd.History.Relearn();
        }

        _stages.Report(_listener, _epoch++, _watch.EpochFaultyPercent);
        _alerter.Follow(_stages);
        _stimulator.OnEpoch();
        return 0;
    }
}
