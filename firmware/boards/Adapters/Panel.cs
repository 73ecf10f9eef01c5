using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>
/// A button to ground that sets a marker, or ends or starts a night if it is held. And a light that shows acquisition:
/// for a minute after its start and after any press, so that the bedroom stays dark.
/// </summary>
public sealed class Panel(MainLoop loop, IInputPin button, IOutputPin light, IClock clock)
{
    // A long press, so that a brush against the button in bed does not end the night.
    private const int HoldMicroseconds = 2_000_000;
    private const int LitMicroseconds = 60_000_000;

    private long _releasedMicroseconds = clock.Microseconds;
    private long _darkMicroseconds = clock.Microseconds + LitMicroseconds;
    private bool _isDown, _hasActed, _isLit;

    /// <summary>To be called a few times a second.</summary>
    public void Poll()
    {
        long now = clock.Microseconds;
        bool isReleased = button.IsHigh;
        bool wasDown = _isDown;
        _isDown = !isReleased;
        if (isReleased)
        {
            if (wasDown && !_hasActed)
            {
                loop.Mark();
            }

            _releasedMicroseconds = now;
            _hasActed = false;
        }
        else if (!_hasActed && now - _releasedMicroseconds >= HoldMicroseconds)
        {
            _hasActed = true;
            if (loop.IsAcquiring)
            {
                loop.EndNight();
            }
            else
            {
                loop.StartNight();
            }
        }

        if (!isReleased || !loop.IsAcquiring)
        {
            _darkMicroseconds = now + LitMicroseconds;
        }

        if (_isLit != (loop.IsAcquiring && now < _darkMicroseconds))
        {
            _isLit = !_isLit;
            light.Write(_isLit);
        }
    }
}
