namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>Between <see cref="Gain"/> and its factor. Every factor divides 24.</summary>
public static class Gains
{
    public static int Factor(Gain gain) => gain switch
    {
        Gain.X1 => 1,
        Gain.X12 => 12,
        Gain.X24 => 24,
        _ => 2 * (int)gain,
    };

    /// <summary>False if the amplifier has no such gain.</summary>
    public static bool TryFromFactor(int factor, out Gain gain)
    {
        gain = Gain.X1;
        while (gain < Gain.X24 && Factor(gain) < factor)
        {
            gain++;
        }

        return Factor(gain) == factor;
    }
}
