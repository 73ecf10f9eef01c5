using EdgeSpindle.Core;

namespace EdgeSpindle.Firmware.Storage;

/// <summary>
/// The EEG of the latest nights, in a ring of pages in RAM. A night takes the pages after the last one's. That
/// pushes out whole nights, oldest first. It never overwrites itself: what does not fit is not kept.
/// </summary>
internal sealed class EegMemory
{
    /// <summary>Five minutes. nanoFramework's arrays end at 768 KB.</summary>
    public const int PageBytes = PageSeconds * FrontEnd.EegRateHz;

    private const int PageSeconds = 300;

    private readonly byte[][] _pages;

    // For each page: its night, and that night's length if the page is its first. Without that it is not held.
    private readonly int[] _nights, _lengths;
    private int _night, _first, _taken;

    public EegMemory(int seconds)
    {
        _pages = new byte[(seconds + PageSeconds - 1) / PageSeconds][];
        for (int page = 0; page < _pages.Length; page++)
        {
            _pages[page] = new byte[PageBytes];
        }

        _nights = new int[_pages.Length];
        _lengths = new int[_pages.Length];
    }

    public int CapacitySeconds => _pages.Length * PageSeconds;

    /// <summary>Makes this the night that grows. A number comes again if its night was not logged.</summary>
    public void Begin(int night)
    {
        _first = night == _night ? _first : _first + _taken;
        _first -= _first >= _pages.Length ? _pages.Length : 0;
        Drop(night);
        _night = night;
        _taken = 0;
    }

    /// <summary>The night's next page; null if it has them all.</summary>
    public byte[]? TakePage()
    {
        if (_taken == _pages.Length)
        {
            return null;
        }

        int page = (_first + _taken++) % _pages.Length;
        _nights[page] = _night;
        _lengths[page] = 0;
        return _pages[page];
    }

    /// <summary>Says how much of its last page the night that grows has filled.</summary>
    public void SetFilled(int bytes)
    {
        if (_taken != 0)
        {
            _lengths[_first] = ((_taken - 1) * PageBytes) + bytes;
        }
    }

    /// <summary>0 if the night is not held.</summary>
    public int LengthOf(int night) => FirstPageOf(night) is >= 0 and int page ? _lengths[page] : 0;

    /// <summary>Where a night starts, for <see cref="PageAt"/>; -1 if it is not held.</summary>
    public int FirstPageOf(int night)
    {
        for (int page = 0; page < _pages.Length; page++)
        {
            if (Starts(night, page))
            {
                return page;
            }
        }

        return -1;
    }

    public bool Starts(int night, int page) => _nights[page] == night && _lengths[page] != 0;

    public byte[] PageAt(int firstPage, int position) => _pages[(firstPage + (position / PageBytes)) % _pages.Length];

    public void Drop(int night)
    {
        if (FirstPageOf(night) is >= 0 and int page)
        {
            _lengths[page] = 0;
        }
    }
}
