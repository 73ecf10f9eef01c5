using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Serial;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware;

/// <summary>
/// The firmware: one thread that polls. A pass takes a sample if one is ready, and else does one slice of other work:
/// the detector's backlog, then chores. Nothing is allocated after the constructor, except when the model changes.
/// </summary>
public sealed class MainLoop
{
    private const int PassesPerChore = 8;
    private const int MostChoreDelayUs = 200_000;

    // Looking for chores costs as much as a sample, so a night with no host about does it only this often.
    private const int ChoreIntervalUs = 40_000, HostPresenceUs = 2_000_000;

    private readonly IClock _clock;
    private readonly Stores _stores;
    private readonly Sampler _sampler;
    private readonly Run _run;
    private readonly Backlog _backlog;
    private readonly EventOutput _findings;
    private readonly Recorder _recorder;
    private readonly HostPort _port;
    private readonly LoopMeter _meter;
    private long _choresDueUs = long.MinValue / 2, _hostGoneUs = long.MinValue;
    private int _busyPasses;
    private bool _isMetered, _isHostsTurn;

    /// <summary>Loads the stored model and settings, and identifies the converter. Starts nothing.</summary>
    /// <param name="converter">The ADS1299.</param>
    /// <param name="clock">The clock that the converter's driver has.</param>
    /// <param name="storage">For models, settings and logs.</param>
    /// <param name="link">To the host.</param>
    /// <param name="alertPin">Pulsed high for each alert or stimulus; null if there is none.</param>
    public MainLoop(Ads1299Driver converter, IClock clock, IStorage storage, ISerialLink link, IOutputPin? alertPin)
        : this(converter, clock, storage, link, alertPin, new Fittings())
    {
    }

    /// <summary>The same, for a board that has more.</summary>
    public MainLoop(
        Ads1299Driver converter, IClock clock, IStorage storage, ISerialLink link, IOutputPin? alertPin,
        Fittings fittings)
    {
        var events = new EventQueue();
        var health = new Health(fittings.Battery);
        _clock = clock;
        _backlog = new Backlog(health.Strain);
        _stores = new Stores(storage, fittings);
        EegKeeper? keeper = _stores.Eeg.CapacitySeconds == 0 ? null : new EegKeeper(_stores.Eeg);
        _sampler = new Sampler(converter, clock, events, _backlog, health.Strain);
        _findings = new EventOutput(events, new Outputs(alertPin, fittings.Sounder), _sampler, clock);
        var detection = new Detection(_findings, _backlog, keeper);
        _run = _sampler.Run;
        _recorder = new Recorder(_sampler, detection, events, _stores, health, clock)
        {
            BeforeNight = fittings.BeforeNight,
        };
        _meter = new LoopMeter(clock, _sampler);
        var feed = new Feed(_recorder, _sampler, events);
        var packets = new CytonStream(_recorder, _sampler, _findings, _stores);
        var cyton = new CytonPort(link, clock, _stores.Settings, feed, packets);
        var eeg = new EegFeed(_recorder, _stores.Eeg);
        var commands = new Commands(_recorder, _sampler, _stores, feed, eeg, _meter, _findings);
        _port = new HostPort(link, commands, feed, eeg, cyton);
    }

    /// <summary>The epoch that nights start with: 0, except in tests of counters near their ends.</summary>
    public int FirstEpoch
    {
        get => _recorder.FirstEpoch;
        set => _recorder.FirstEpoch = value;
    }

    /// <summary>Whether a night or a probe is running.</summary>
    public bool IsAcquiring => _recorder.IsRunning;

    /// <summary>How many nights and probes have ended.</summary>
    public int EndedAcquisitions => _recorder.Ends;

    /// <summary>What a board does after power-up: <see cref="PowerUp"/>, then <see cref="Poll"/> for ever.</summary>
    public void Run()
    {
        PowerUp();
        while (true)
        {
            Poll();
        }
    }

    /// <summary>Starts a night, unless the settings say not to.</summary>
    public void PowerUp()
    {
        if (_stores.Settings.Current[Setting.AutoStart] != 0)
        {
            StartNight();
        }
    }

    /// <summary>Starts a night in the first pass that has a model and a converter, unless one is running.</summary>
    public void StartNight()
    {
        if (_recorder.Night == 0)
        {
            _recorder.WantNight();
        }
    }

    /// <summary>Ends the night or probe, reports what is under way and closes the log. Not sliced.</summary>
    public void EndNight() => _recorder.End();

    /// <summary>Notes a press of the button in the night that is running.</summary>
    public void Mark() => _recorder.Mark(EventKind.Button);

    /// <summary>Dates the nights that start from now on, as a host does when it connects.</summary>
    public void SetWallTime(long unixMilliseconds) => _recorder.SetWallTime(unixMilliseconds);

    /// <summary>One pass. False if there was nothing to do now.</summary>
    public bool Poll()
    {
        if (_isMetered)
        {
            return PollMetered();
        }

        Intake intake = _run.Take();
        return intake == Intake.Direct || GoOn(intake);
    }

    private bool PollMetered()
    {
        _meter.BeginPass();
        _isMetered = false;
        bool didWork = Poll();
        _meter.EndPass(didWork);
        _isMetered = _meter.IsOn;
        return didWork;
    }

    private bool GoOn(Intake intake)
    {
        if (intake > Intake.Nothing)
        {
            intake = intake == Intake.NoRun ? _sampler.Take() : _sampler.TakeFrame();
        }

        if (intake == Intake.Nothing)
        {
            return Work(_clock.Microseconds);
        }

        // Even a board that finds a sample in every pass must log, and answer its host.
        if (++_busyPasses % PassesPerChore == 0 && _clock.Microseconds is long nowUs
            && nowUs - _choresDueUs >= (intake == Intake.Prompt ? 0 : MostChoreDelayUs))
        {
            _findings.Tend(nowUs);
            DoChores(nowUs);
        }
        else if (intake == Intake.Prompt)
        {
            _sampler.CatchUp(isShort: false);
        }

        return true;
    }

    private bool Work(long nowUs)
    {
        _findings.Tend(nowUs);
        if (_backlog.Count == 0)
        {
            return nowUs >= _choresDueUs && (nowUs - _choresDueUs > MostChoreDelayUs || !_sampler.WantsQuiet(nowUs))
                && DoChores(nowUs);
        }

        bool isShort = _sampler.WantsQuiet(nowUs);
        if (isShort || ++_busyPasses % PassesPerChore != 0 || nowUs < _choresDueUs)
        {
            return _sampler.CatchUp(isShort);
        }

        DoChores(nowUs);
        return true;
    }

    private bool DoChores(long nowUs)
    {
        // Each side goes first in turn, so that a busy line cannot starve the log.
        _isHostsTurn = !_isHostsTurn;
        bool didWork = _isHostsTurn
            ? ServeHost(nowUs) || _recorder.Step(nowUs)
            : _recorder.Step(nowUs) || ServeHost(nowUs);
        _choresDueUs = didWork || nowUs < _hostGoneUs || !_recorder.IsRunning ? nowUs : nowUs + ChoreIntervalUs;
        return didWork;
    }

    private bool ServeHost(long nowUs)
    {
        if (!_port.Step(isSliced: _recorder.IsRunning))
        {
            return false;
        }

        _hostGoneUs = nowUs + HostPresenceUs;
        _isMetered = _meter.IsOn;
        return true;
    }
}
