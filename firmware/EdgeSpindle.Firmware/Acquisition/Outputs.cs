using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The pin and the sounder, each on for a time.</summary>
internal sealed class Outputs
{
    public const long Never = long.MaxValue;

    private readonly IOutputPin? _pin;
    private readonly ISounder? _sounder;
    private long _pulseEndUs = Never, _soundEndUs = Never;

    public Outputs(IOutputPin? pin, ISounder? sounder)
    {
        _pin = pin;
        _sounder = sounder;
        pin?.Write(false);
        sounder?.Play(0);
    }

    public bool HasSounder => _sounder != null;

    /// <summary>When <see cref="EndWhatIsDue"/> has work next.</summary>
    public long NextEndUs => _pulseEndUs < _soundEndUs ? _pulseEndUs : _soundEndUs;

    public void Pulse(long nowUs, int ms)
    {
        if (_pin != null && ms != 0)
        {
            _pin.Write(true);
            _pulseEndUs = nowUs + (ms * 1000);
        }
    }

    public void Sound(long nowUs, int ms, int volume)
    {
        if (_sounder != null && volume != 0)
        {
            _sounder.Play(volume);
            _soundEndUs = nowUs + (ms * 1000);
        }
    }

    public void EndWhatIsDue(long nowUs)
    {
        if (nowUs >= _pulseEndUs)
        {
            _pulseEndUs = Never;
            _pin!.Write(false);
        }

        if (nowUs >= _soundEndUs)
        {
            _soundEndUs = Never;
            _sounder!.Play(0);
        }
    }
}
