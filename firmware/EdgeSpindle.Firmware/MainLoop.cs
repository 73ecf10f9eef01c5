using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Serial;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware;

/// <summary>
/// The firmware: one thread that polls. A pass takes a sample if one is ready, and else does one slice of other work.
/// Nothing is allocated after the constructor, except when the model changes.
/// </summary>
public sealed class MainLoop
{
    // A board that is too slow always has a sample or a backlog waiting, and must still log and answer its host.
    private const int MostUrgentPassesInARow = 8;

    private readonly Stores _stores;
    private readonly Sampler _sampler;
    private readonly Detection _detection;
    private readonly Recorder _recorder;
    private readonly HostPort _port;
    private readonly LoopMeter _meter;
    private int _urgentPasses;
    private LastPass _lastPass = LastPass.Busy;
    private bool _isHostsTurn;

    /// <summary>Loads the stored model and settings, and identifies the converter. Starts nothing.</summary>
    /// <param name="converter">The ADS1299.</param>
    /// <param name="clock">The clock that the converter's driver has.</param>
    /// <param name="storage">For models, settings and logs.</param>
    /// <param name="link">To the host.</param>
    /// <param name="alertPin">Pulsed high for each alert; null if there is none.</param>
    public MainLoop(Ads1299Driver converter, IClock clock, IStorage storage, ISerialLink link, IOutputPin? alertPin)
    {
        var events = new EventQueue();
        var findings = new EventOutput(events, alertPin, clock);
        _detection = new Detection(converter, findings);
        _stores = new Stores(storage);
        _sampler = new Sampler(converter, clock, events);
        _recorder = new Recorder(_sampler, _detection, events, _stores, clock);
        _meter = new LoopMeter(clock, _sampler);
        var feed = new Feed(_recorder, _sampler, events);
        var packets = new CytonStream(_recorder, _sampler, findings, _stores);
        var cyton = new CytonPort(link, clock, _stores.Settings, feed, packets);
        _port = new HostPort(link, new Commands(_recorder, _sampler, _stores, feed, _meter), feed, cyton);
    }

    private enum LastPass
    {
        Idle,
        IdleAndMetered,
        Busy,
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

    /// <summary>One pass. False if there was nothing to do.</summary>
    public bool Poll()
    {
        // Nearly every sample comes this way, so it is spelt out ahead of the general case.
        if (_lastPass == LastPass.Idle)
        {
            if (!_sampler.TakeAwaitedSample())
            {
                return DoChores();
            }

            _lastPass = LastPass.Busy;
            return true;
        }

        if (!_meter.IsOn)
        {
            return Pass();
        }

        _meter.BeginPass();
        bool didWork = Pass();
        _meter.EndPass(didWork);
        return didWork;
    }

    private bool Pass()
    {
        bool wasUrgent = _lastPass == LastPass.Busy
            ? _urgentPasses++ < MostUrgentPassesInARow && (_sampler.TakeSample() || _detection.CatchUp())
            : _sampler.TakeAwaitedSample();
        _lastPass = LastPass.Busy;
        return wasUrgent || DoChores();
    }

    private bool DoChores()
    {
        // Each side goes first in turn, so that a busy line cannot starve the log.
        bool didWork = _isHostsTurn ? _port.Step() || _recorder.Step() : _recorder.Step() || _port.Step();
        _isHostsTurn = !_isHostsTurn;
        if (didWork || _urgentPasses > MostUrgentPassesInARow)
        {
            _lastPass = LastPass.Busy;
            _urgentPasses = 0;
            return didWork || _detection.IsBehind;
        }

        // An awaited sample does not count itself.
        _lastPass = _meter.IsOn ? LastPass.IdleAndMetered : LastPass.Idle;
        _urgentPasses = 1;
        return false;
    }
}
