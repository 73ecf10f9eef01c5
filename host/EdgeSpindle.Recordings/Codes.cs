using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Between microvolts and ADS1299 codes. The simulated chip and file analysis share this rounding.</summary>
public static class Codes
{
    /// <summary>The code for a voltage, clipped at full scale as the chip does.</summary>
    public static int FromMicrovolts(double microvolts, int gain = Sampling.Gain) => (int)Math.Clamp(
        Math.Round(microvolts * (1 / MicrovoltsPerCode(gain))), -Sampling.FullScaleCode, Sampling.FullScaleCode - 1);

    /// <summary>The size of one code.</summary>
    public static double MicrovoltsPerCode(int gain = Sampling.Gain) =>
        (double)Sampling.FullScaleUv * Sampling.Gain / gain / Sampling.FullScaleCode;
}
