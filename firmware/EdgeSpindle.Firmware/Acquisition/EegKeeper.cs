using EdgeSpindle.Core;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>Writes the detector's input into the <see cref="EegMemory"/>, as an <see cref="EegCode"/>.</summary>
internal sealed class EegKeeper : IEegListener
{
    private const int Shift = Decimator.FractionBits + EegCode.UnitShift;

    // Steps up to this, 732 µV, are looked up. A power of two.
    private const int Reach = 2048, Beyond = -2 * Reach;

    private readonly EegMemory _memory;
    private readonly int[] _steps = EegCode.CreateSteps();
    private readonly byte[] _codes = new byte[2 * Reach];
    private byte[]? _page;

    // The decoder's value less Reach, so that a difference from it is an index of _codes.
    private int _floor, _at;

    public EegKeeper(EegMemory memory)
    {
        _memory = memory;
        for (int size = 1, code = 0; size <= Reach; size++)
        {
            code += 2 * size > _steps[code] + _steps[code + 1] ? 1 : 0;
            _codes[Reach - size] = (byte)-code;
            _codes[Reach + (size & (Reach - 1))] = (byte)(size == Reach ? 0 : code);
        }
    }

    public void Begin(int night)
    {
        _memory.Begin(night);
        _floor = -Reach;
        _at = EegMemory.PageBytes;
    }

    /// <summary>Makes all that has come so far readable.</summary>
    public void Publish() => _memory.SetFilled(_at);

    public void OnBlock(long first, long second)
    {
        if (_at == EegMemory.PageBytes && !TryTurnPage())
        {
            return;
        }

        // Spelt out twice, since this is a twentieth of all the work.
        int index = (int)(first >> Shift) - _floor;
        int floor = _floor + _steps[_page![_at] = (index & Beyond) == 0 ? _codes[index] : LargeCode(index - Reach)];
        index = (int)(second >> Shift) - floor;
        _floor = floor + _steps[_page[_at + 1] = (index & Beyond) == 0 ? _codes[index] : LargeCode(index - Reach)];
        _at += 2;
    }

    private bool TryTurnPage()
    {
        if (_memory.TakePage() is not { } page)
        {
            return false;
        }

        _page = page;
        _at = 0;
        return true;
    }

    // The largest step that does not overshoot.
    private byte LargeCode(int step)
    {
        int size = step < 0 ? -step : step, code = EegCode.Top;
        while (_steps[code] > size)
        {
            code--;
        }

        return (byte)(step < 0 ? -code : code);
    }
}
