using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Ads1299;

namespace EdgeSpindle.Firmware.Acquisition;

/// <summary>
/// Raw samples on their way to a host, in blocks without a gap. When the host lags, new ones are dropped.
/// </summary>
internal sealed class RawBlocks
{
    private const int Blocks = 4;
    private const int BlockBytes = 240;

    // A tenth of a second keeps a live trace moving.
    private const int MostSamples = 25;

    private readonly Ads1299Driver _driver;
    private readonly byte[] _bytes = new byte[Blocks * BlockBytes];
    private readonly int[] _firstSamples = new int[Blocks];
    private readonly int[] _lengths = new int[Blocks];
    private int _fullLength, _oldest, _closed, _channels, _start, _length;

    public RawBlocks(Ads1299Driver driver) => _driver = driver;

    /// <summary>Drops what is held, and collects this many channels from now on.</summary>
    public void Start(int channels)
    {
        _channels = channels;
        _closed = _length = 0;
        int length = 3 * channels * MostSamples;
        _fullLength = length <= BlockBytes ? length : BlockBytes - (BlockBytes % (3 * channels));
    }

    /// <summary>Adds the driver's last frame.</summary>
    public void Add(int sample)
    {
        if (_closed == Blocks)
        {
            return;
        }

        if (_length == 0)
        {
            int block = (_oldest + _closed) % Blocks;
            _firstSamples[block] = sample;
            _start = block * BlockBytes;
        }

        _driver.CopyCodes(_channels, _bytes, _start + _length);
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

        frame.Begin((int)FrameType.Samples, tag);
        frame.Add(_firstSamples[_oldest]);
        frame.Add(_bytes, _oldest * BlockBytes, _lengths[_oldest]);
        _oldest = (_oldest + 1) % Blocks;
        _closed--;
        return true;
    }
}
