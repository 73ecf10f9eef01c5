namespace EdgeSpindle.Core.Stimulation;

/// <summary>
/// Deals out sham in a seeded order. Each hand of four is shuffled, and holds as many shams as keep the night's share
/// right, so the conditions stay balanced wherever the night ends.
/// </summary>
internal sealed class ShamSequence
{
    private const int Hand = 4;

    private long _state;
    private int _percent, _owedPercent, _left, _shamsLeft;

    public void Start(int percent, int seed)
    {
        _percent = percent;
        _owedPercent = 50;
        _left = 0;
        _state = (seed % (int.MaxValue - 1)) + 1;

        // The generator is linear, so neighbouring seeds would start alike.
        for (int i = 0; i < 3; i++)
        {
            _state = ((_state * _state) + Draw(int.MaxValue)) % (int.MaxValue - 1) + 1;
        }
    }

    /// <summary>Whether the next stimulus is a sham.</summary>
    public bool Next()
    {
        if (_left == 0)
        {
            _left = Hand;
            _owedPercent += Hand * _percent;
            _shamsLeft = _owedPercent / 100;
            _owedPercent %= 100;
        }

        bool isSham = Draw(_left--) < _shamsLeft;
        _shamsLeft -= isSham ? 1 : 0;
        return isSham;
    }

    // Park and Miller's generator.
    private int Draw(int count) => (int)(((_state = _state * 48271 % int.MaxValue) * count) >> 31);
}
