using System.Device.Pwm;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>A square wave whose duty cycle sets the volume: the loudest is high for half the time.</summary>
public sealed class PwmSounder : ISounder
{
    /// <summary>The pitch to open the channel with.</summary>
    public const int FrequencyHz = 2000;

    private readonly PwmChannel _channel;

    /// <summary>Starts the channel, silent. It then runs all night, so that a sound starts at once.</summary>
    public PwmSounder(PwmChannel channel)
    {
        _channel = channel;
        Play(0);
        channel.Start();
    }

    /// <inheritdoc/>
    public void Play(int volumePercent) => _channel.DutyCycle = volumePercent / 200.0;
}
