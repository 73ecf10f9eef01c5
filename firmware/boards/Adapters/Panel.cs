using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Boards.Adapters;

/// <summary>A light that shows acquisition, and a button to ground that ends a night or starts one.</summary>
public sealed class Panel(MainLoop loop, IInputPin button, IOutputPin light, IClock clock)
{
    // A long press, so that a brush against the button in bed does not end the night.
    private const int HoldMicroseconds = 2_000_000;

    private long _releasedMicroseconds = clock.Microseconds;
    private bool _hasActed, _isLit;

    /// <summary>To be called a few times a second.</summary>
    public void Poll()
    {
        if (button.IsHigh)
        {
            _releasedMicroseconds = clock.Microseconds;
            _hasActed = false;
        }
        else if (!_hasActed && clock.Microseconds - _releasedMicroseconds >= HoldMicroseconds)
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

        if (_isLit != loop.IsAcquiring)
        {
            _isLit = !_isLit;
            light.Write(_isLit);
        }
    }
}
