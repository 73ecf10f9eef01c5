using System;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Starts and ends nights and probes. Every night is logged, whoever started it. What interrupts a night ends it
/// properly, and a new one starts afterwards. Starting and ending are not sliced: no sample is waiting then.
/// </summary>
internal sealed class Recorder
{
    private const int RetryUs = 1_000_000;

    private readonly Sampler _sampler;
    private readonly Detection _detection;
    private readonly EventQueue _events;
    private readonly Stores _stores;
    private readonly NightLog _log;
    private readonly Health _health;
    private readonly IClock _clock;
    private bool _wantsNight;
    private long _retryUs, _clockZeroUnixMs;

    public Recorder(Sampler sampler, Detection detection, EventQueue events, Stores stores, Health health, IClock clock)
    {
        _sampler = sampler;
        _detection = detection;
        _events = events;
        _stores = stores;
        _health = health;
        _clock = clock;
        _log = new NightLog(stores, events, health);
        detection.Use(stores.Models.Current);
        UpdateAlerts();
    }

    public int FirstEpoch { get; set; }

    public Action? BeforeNight { get; set; }

    public bool IsRunning { get; private set; }

    /// <summary>Goes up with the end of each night or probe.</summary>
    public int Ends { get; private set; }

    /// <summary>The number of the event that reported the last end.</summary>
    public int LastEndEvent { get; private set; }

    /// <summary>The number of the night that is running; 0 for none.</summary>
    public int Night { get; private set; }

    public int NightSeconds => Night == 0 ? 0 : (int)((_sampler.Next - FirstSample) / Sampling.RateHz);

    public SignalFaults Faults => Night == 0 ? SignalFaults.None : _detection.Faults;

    public BoardTroubles Troubles =>
        _log.Troubles | _health.Troubles | (_sampler.IsSilent ? BoardTroubles.ConverterSilent : 0);

    /// <summary>0 if it is not measured.</summary>
    public int BatteryMillivolts => _health.Battery.Millivolts;

    private long FirstSample => (long)FirstEpoch * Sampling.EpochSamples;

    /// <summary>Starts a night as soon as there are a model and a converter.</summary>
    public void WantNight()
    {
        _wantsNight = true;
        _retryUs = _clock.Microseconds;
    }

    /// <summary>Starts a night or a probe of this many samples, or without end for 0.</summary>
    public Refusal Start(WatchMode mode, int limit)
    {
        bool isNight = mode == WatchMode.Night;
        if (isNight && _stores.Models.Current == null)
        {
            return Refusal.NoModel;
        }

        Interrupt();
        if (isNight)
        {
            BeforeNight?.Invoke();
        }

        BoardSettings settings = _stores.Settings.Current;
        Refusal refusal = isNight
            ? _sampler.Start(settings, mode, _detection.Detector, FirstSample, limit)
            : _sampler.Start(settings, mode, null, 0, limit);
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        IsRunning = true;
        if (isNight)
        {
            _wantsNight = false;
            Night = _stores.Nights.NextNumber;
            _health.Strain.Reset();
            long nowUs = _clock.Microseconds;
            _log.Open(Night, FirstEpoch, (int)nowUs, _clockZeroUnixMs == 0 ? 0 : _clockZeroUnixMs + (nowUs / 1000));
            _detection.Start(settings, Night, FirstEpoch);
        }

        return Refusal.None;
    }

    /// <summary>Ends what is running. If that is a night, a new one follows.</summary>
    public void Interrupt()
    {
        if (Night != 0)
        {
            WantNight();
        }

        End();
    }

    public void End()
    {
        if (!IsRunning)
        {
            return;
        }

        _sampler.Stop();
        while (Night != 0 && (_log.Step() || _detection.FinishSlice()))
        {
        }

        _detection.PublishEeg();
        Ends++;
        LastEndEvent = _events.Count;
        _events.Add(EventKind.End, (int)_sampler.Next, 0, 0);
        _log.Close();
        IsRunning = false;
        Night = 0;
    }

    /// <summary>Stores a verified image and uses it from a new night on. On failure the present model stays.</summary>
    public bool TryInstall(byte[] image)
    {
        Interrupt();
        _detection.Use(null);
        bool isInstalled = _stores.Models.TryInstall(image);
        _detection.Use(_stores.Models.Current);
        return isInstalled;
    }

    /// <summary>Puts the stored settings of alerts and stimuli in force without ending the night.</summary>
    public void UpdateAlerts() => _detection.Follow(_stores.Settings.Current, isInNight: Night != 0);

    /// <summary>Notes an event that has only a time, if a night is running.</summary>
    public void Mark(EventKind kind)
    {
        if (Night != 0)
        {
            _events.Add(kind, (int)_sampler.Next, 0, 0);
        }
    }

    public void PublishLog() => _log.Publish();

    public void PublishEeg() => _detection.PublishEeg();

    /// <summary>Dates the nights that start from now on, for as long as the board has power.</summary>
    public void SetWallTime(long unixMs) => _clockZeroUnixMs = unixMs - (_clock.Microseconds / 1000);

    /// <summary>The same, and notes it in the night that is running.</summary>
    public void MarkWallTime(int low, int high)
    {
        SetWallTime(((long)high << 32) + low + (low < 0 ? 1L << 32 : 0));
        if (Night != 0 && !_sampler.IsSilent)
        {
            _events.Add(EventKind.WallTime, (int)_sampler.Next, low, high);
        }
    }

    /// <summary>Does a slice of the work between samples; false if there was none.</summary>
    public bool Step(long nowUs)
    {
        if (_health.Battery.Step(nowUs))
        {
            if (Night != 0 && _health.Battery.IsLow)
            {
                End();
            }

            return true;
        }

        if (!IsRunning)
        {
            return _wantsNight && TryStartWantedNight();
        }

        if (_sampler.IsAtEnd)
        {
            End();
            return true;
        }

        return _sampler.Tend(nowUs) || _log.Step();
    }

    private bool TryStartWantedNight()
    {
        if (_stores.Models.Current == null || _clock.Microseconds < _retryUs)
        {
            return false;
        }

        _retryUs = _clock.Microseconds + RetryUs;
        Start(WatchMode.Night, 0);
        return true;
    }
}
