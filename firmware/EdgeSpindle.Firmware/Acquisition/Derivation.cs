using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>The detector's input in the driver's last frame: a channel, or one less another, at gain 24.</summary>
internal sealed class Derivation(Ads1299Driver driver)
{
    private ushort[] _frame = driver.Frame;
    private int _plusAt, _minusAt, _factor;
    private bool _isRailed;

    /// <summary>A bit for each of its channels.</summary>
    public int Channels { get; private set; }

    /// <summary>Whether it is the code of channel 1 as it comes, whose rails the detector knows itself.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Whether <see cref="Read"/> last found a rail that its code hides.</summary>
    public bool IsRailed => _isRailed;

    /// <summary>After <see cref="Read"/>, of a frame that the driver has accepted.</summary>
    public SignalFaults Faults =>
        ((driver.LeadOffChannels & Channels) == 0 ? 0 : SignalFaults.LeadOff) | (_isRailed ? SignalFaults.Railed : 0);

    /// <summary>After the converter has been started.</summary>
    public void Select(BoardSettings settings)
    {
        int plus = settings[Setting.Channel] - 1, minus = settings[Setting.MinusChannel] - 1;
        _frame = driver.Frame;
        _plusAt = Ads1299Driver.PlaceOf(plus);
        _minusAt = minus < 0 ? 0 : Ads1299Driver.PlaceOf(minus);
        _factor = (driver.IsInverted ? -Sampling.Gain : Sampling.Gain) / settings[Setting.Gain];
        Channels = (1 << plus) | (minus < 0 ? 0 : 1 << minus);
        IsPlain = Channels == 1 && _factor == 1;
    }

    public int Read()
    {
        int plus = Ads1299Driver.CodeAt(_frame, _plusAt);
        int minus = _minusAt == 0 ? 0 : Ads1299Driver.CodeAt(_frame, _minusAt);

        // The offset and the mask take the two extreme codes, and no others, to 0.
        const int Offset = Sampling.FullScaleCode + 1, Mask = 0xFFFFFE;
        _isRailed = (((plus + Offset) & Mask) == 0 || ((minus + Offset) & Mask) == 0) && !IsPlain;
        return (plus - minus) * _factor;
    }
}
