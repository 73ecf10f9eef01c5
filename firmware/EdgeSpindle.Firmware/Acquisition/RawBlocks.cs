using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Raw samples on their way to a host, in blocks without a gap. When the host lags, new ones are dropped; when
/// the detector does, those of the next second.
/// </summary>
internal sealed class RawBlocks(Ads1299Driver driver, Backlog backlog, Strain strain)
{
    private const int Blocks = 4;
    private const int BlockBytes = 240;

    // A tenth of a second keeps a live trace moving.
    private const int MostSamples = 25;

    private const int MostBacklog = 20;

    private readonly byte[] _bytes = new byte[Blocks * BlockBytes];
    private readonly int[] _firstSamples = new int[Blocks];
    private readonly int[] _lengths = new int[Blocks];
    private int _fullLength, _oldest, _closed, _channels, _start, _length;
    private long _wanted;

    public bool IsOn { get; private set; }

    /// <summary>Drops what is held, and collects this many channels from now on.</summary>
    public void Start(int channels)
    {
        IsOn = channels != 0;
        _wanted = 0;
        _channels = channels;
        _closed = _length = 0;
        int length = 3 * channels * MostSamples;
        _fullLength = length <= BlockBytes ? length : BlockBytes - (BlockBytes % (3 * channels));
    }

    /// <summary>Collects no more, but keeps what is held.</summary>
    public void Stop()
    {
        CloseBlock();
        IsOn = false;
    }

    /// <summary>Adds the driver's last frame. Only while <see cref="IsOn"/>.</summary>
    public void Add(long sample)
    {
        if (_closed == Blocks || sample < _wanted)
        {
            return;
        }

        if (backlog.Count >= MostBacklog)
        {
            CloseBlock();
            _wanted = sample + Sampling.RateHz;
            strain.AddUnstreamed(Sampling.RateHz);
            return;
        }

        if (_length == 0)
        {
            int block = (_oldest + _closed) % Blocks;
            _firstSamples[block] = (int)sample;
            _start = block * BlockBytes;
        }

        driver.CopyCodes(_channels, _bytes, _start + _length);
        _length += 3 * _channels;
        if (_length == _fullLength)
        {
            CloseBlock();
        }
    }

    public void CloseBlock()
    {
        if (_length != 0)
        {
            _lengths[(_oldest + _closed++) % Blocks] = _length;
            _length = 0;
        }
    }

    /// <summary>Makes a frame of the oldest block, if there is one.</summary>
    public bool TryTake(FrameWriter frame, int tag)
    {
        if (_closed == 0)
        {
            return false;
        }

        // Counted here, so that a host that has stopped reading is not taken for an overload.
        if (_closed == Blocks)
        {
            strain.AddUnstreamed(MostSamples);
        }

        frame.Begin((int)FrameType.Samples, tag);
        frame.Add(_firstSamples[_oldest]);
        frame.Add(_bytes, _oldest * BlockBytes, _lengths[_oldest]);
        _oldest = (_oldest + 1) % Blocks;
        _closed--;
        return true;
    }
}
