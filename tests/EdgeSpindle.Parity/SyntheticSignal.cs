using EdgeSpindle.Core;

namespace EdgeSpindle.Parity;

/// <summary>
/// Ten synthetic minutes in integers: noise, slow waves and sigma bursts on a drifting electrode offset of either sign,
/// with a railed, a flat and a lost stretch. It is there to reach the firmware's branches, not to resemble sleep.
/// </summary>
public sealed class SyntheticSignal : Signal
{
    private const int CodesPerUv = 45;
    private const int Second = Sampling.RateHz;
    private const int Turn = 1 << 16;
    private const int BurstPeriod = 7 * Second;

    private int _sample, _random = 1299, _brown, _sigmaPhase;

    public override int Length => 600 * Second;

    public override int Next()
    {
        int at = _sample++;
        int code = (2_000 * CodesPerUv) - at + Background(at) + Burst(at);
        return at switch
        {
            >= 200 * Second and < 203 * Second => -Sampling.FullScaleCode,
            >= 330 * Second and < 365 * Second => 0,
            >= 450 * Second and < (450 * Second) + 20 => Lost,
            _ => code,
        };
    }

    // Two parabolas stand in for a sine.
    private static int Wave(int phase, int amplitude)
    {
        int inHalf = phase & ((Turn / 2) - 1);
        int value = (int)(((long)amplitude * inHalf * ((Turn / 2) - inHalf)) >> 28);
        return (phase & (Turn / 2)) == 0 ? value : -value;
    }

    private int Background(int at)
    {
        _random = (_random * 1_664_525) + 1_013_904_223;
        _brown += (_random >> 23) - (_brown >> 5);
        int slowWaveUv = 20 * (at / (90 * Second) % 4);
        return _brown + Wave(at * 230, slowWaveUv * CodesPerUv);
    }

    private int Burst(int at)
    {
        int burst = at / BurstPeriod;
        int age = at % BurstPeriod;
        int length = (Second / 2) + (burst % 5 * Second / 3);
        _sigmaPhase += (115 + (burst % 7 * 5)) * Turn / (10 * Second);
        int peak = (10 + (burst % 4 * 10)) * CodesPerUv;
        return age < length ? Wave(_sigmaPhase, Wave(age * (Turn / 2) / length, peak)) : 0;
    }
}
