namespace EdgeSpindle.Core.Spindles;

/// <summary>The last five seconds of EEG and of its sigma band at 100 Hz, for measuring a spindle afterwards.</summary>
public sealed class Trace
{
    /// <summary>Reduces a position to an index.</summary>
    public const int Mask = 511;

    private readonly short[] _eeg = new short[Mask + 1];
    private readonly short[] _sigma = new short[Mask + 1];
    private int _next;

    /// <summary>The EEG, in the units of <see cref="Dsp.DriftFilter"/>.</summary>
    public short[] Eeg => _eeg;

    /// <summary>The sigma band, which lags by <see cref="BandBank.SigmaDelay"/>.</summary>
    public short[] Sigma => _sigma;

    /// <summary>The index after the newest sample.</summary>
    public int Next => _next;

    /// <summary>Appends two samples.</summary>
    public void Add(int firstEeg, int secondEeg, int firstSigma, int secondSigma)
    {
        int at = _next;
        _eeg[at] = (short)firstEeg;
        _eeg[at + 1] = (short)secondEeg;
        _sigma[at] = (short)firstSigma;
        _sigma[at + 1] = (short)secondSigma;
        _next = (at + 2) & Mask;
    }
}
