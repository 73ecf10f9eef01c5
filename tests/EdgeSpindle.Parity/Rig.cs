using System;
using System.Collections;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Parity;

/// <summary>
/// The whole firmware between a replayed converter and a scripted host. Time stands still until the loop is idle, so
/// every runtime takes the same passes.
/// </summary>
public sealed class Rig : IOutputPin
{
    private readonly Signal _signal;
    private readonly ReplayChip _chip;
    private readonly ScriptedHost _host;
    private readonly ArrayStorage _storage = new();
    private int _pulses;

    /// <param name="signal">What the detector is to get.</param>
    /// <param name="rawChannels">How many channels the host has streamed to it; 0 for events only.</param>
    /// <param name="isDerivation">Whether the signal is the difference of two channels.</param>
    /// <param name="stimulates">Whether it tracks slow waves.</param>
    public Rig(Signal signal, int rawChannels, bool isDerivation, bool stimulates = false)
    {
        _signal = signal;
        _chip = new ReplayChip(signal, isDerivation);
        _host = new ScriptedHost(
            Convert.FromBase64String(ShippedModel.Base64), signal.Length, rawChannels, isDerivation, stimulates);
        var fittings = new Fittings { EegSeconds = signal.Length / Core.Sampling.RateHz };
        Loop = new MainLoop(Ads1299Driver.Create(_chip, _chip, null, _chip), _chip, _storage, _host, this, fittings);
    }

    public MainLoop Loop { get; }

    /// <summary>After the night's start and before its end, which are not sliced.</summary>
    public bool IsSampling => _chip.Conversions > 0 && _chip.Conversions < _signal.Length;

    /// <summary>After an idle pass: lets the host read, or else the converter convert. False at the end.</summary>
    public bool Advance() => _host.Listen() || _chip.TryConvert();

    /// <summary>Plays the signal, and returns the lines to print. The last begins with "end".</summary>
    public ArrayList Run()
    {
        while (Loop.Poll() || Advance())
        {
        }

        _host.Lines.Add(
            Line.Of("end", _chip.Conversions, _pulses, _host.Checksum, _storage.Checksum, _storage.LogChecksum));
        return _host.Lines;
    }

    /// <summary>The alert pin.</summary>
    public void Write(bool high) => _pulses += high ? 1 : 0;
}
