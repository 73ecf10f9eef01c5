using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>
/// Raw samples as Cyton packets, whose auxiliary values are the last stage, its confidence and a count of alerts.
/// A night that is running is tapped and left alone.
/// </summary>
internal sealed class CytonStream
{
    private const int FirstCodeOffset = Frame.HeaderBytes + 4;

    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly EventOutput _findings;
    private readonly Stores _stores;
    private readonly FrameWriter _block = new(Frame.WireVersion);
    private readonly int[] _assumedGains = new int[CytonPacket.Channels];
    private bool _hasStarted;
    private int _endsBefore, _channels, _gain, _at, _sample;

    public CytonStream(Recorder recorder, Sampler sampler, EventOutput findings, Stores stores)
    {
        _recorder = recorder;
        _sampler = sampler;
        _findings = findings;
        _stores = stores;
        ResetGains();
    }

    public bool IsOn { get; private set; }

    public void ResetGains()
    {
        for (int channel = 0; channel < CytonPacket.Channels; channel++)
        {
            AssumeGain(channel, Sampling.Gain);
        }
    }

    /// <summary>
    /// Scales a channel's codes to the gain that the host will divide by, so that its microvolts are right.
    /// </summary>
    public void AssumeGain(int channel, int gain) => _assumedGains[channel] = gain;

    /// <summary>False if the converter does not start.</summary>
    public bool TryStart()
    {
        Stop();
        _hasStarted = _recorder.Night == 0;
        WatchMode mode = _stores.Models.Current == null ? WatchMode.Electrodes : WatchMode.Night;
        if (_hasStarted && _recorder.Start(mode, 0) != Refusal.None)
        {
            return false;
        }

        IsOn = true;
        _endsBefore = _recorder.Ends;
        _channels = _sampler.Channels;
        _gain = _stores.Settings.Current[Setting.Gain];
        _at = _block.Length;
        _sampler.StartRaw(_channels);
        return true;
    }

    public void Stop()
    {
        if (!IsOn)
        {
            return;
        }

        IsOn = false;
        _sampler.StartRaw(0);
        if (_hasStarted && _recorder.Ends == _endsBefore)
        {
            _recorder.End();
        }
    }

    /// <summary>Writes the next packet, if a sample is waiting.</summary>
    public bool TryTake(byte[] packet)
    {
        if (_at == _block.Length)
        {
            // A Cyton sends each sample at once. Blocks grow only while the line is busy.
            _sampler.Raw.CloseBlock();
            if (!_sampler.Raw.TryTake(_block, 0))
            {
                return false;
            }

            _sample = LittleEndian.ReadInt32(_block.Bytes, Frame.HeaderBytes);
            _at = FirstCodeOffset;
        }

        packet[0] = CytonPacket.Start;
        packet[CytonPacket.CounterOffset] = (byte)_sample++;
        for (int channel = 0, at = CytonPacket.CodesOffset; channel < CytonPacket.Channels; channel++, at += 3)
        {
            int code = channel < _channels ? NextCode(channel) : 0;
            packet[at] = (byte)(code >> 16);
            packet[at + 1] = (byte)(code >> 8);
            packet[at + 2] = (byte)code;
        }

        const int Auxiliary = CytonPacket.AuxiliaryOffset;
        packet[Auxiliary] = packet[Auxiliary + 2] = packet[Auxiliary + 4] = 0;
        packet[Auxiliary + 1] = (byte)_findings.Stage;
        packet[Auxiliary + 3] = (byte)_findings.ConfidencePercent;
        packet[Auxiliary + 5] = (byte)_findings.Alerts;
        packet[CytonPacket.Bytes - 1] = CytonPacket.PlainEnd;
        return true;
    }

    private int NextCode(int channel)
    {
        int code = (LittleEndian.ReadInt16(_block.Bytes, _at + 1) << 8) | _block.Bytes[_at];
        _at += 3;
        code = code * _assumedGains[channel] / _gain;
        return code >= Sampling.FullScaleCode ? Sampling.FullScaleCode - 1
            : code < -Sampling.FullScaleCode ? -Sampling.FullScaleCode
            : code;
    }
}
