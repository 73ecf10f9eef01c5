using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Device.Simulation.ChipRegisters;

namespace EdgeSpindle.Device.Simulation;

/// <summary>
/// The ADS1299's analog side: multiplexers, amplifiers and lead-off. Electrode signals get no noise, offset or
/// filtering, so that a recording gives the same codes here as in file analysis.
/// </summary>
internal sealed class ChipInputs(ChipRegisters registers, Electrodes electrodes)
{
    private const double OffsetUv = 60;
    private const double TestSignalUv = 4_500_000.0 / 2400;
    private const double OpenInputUv = 5_000_000;
    private static readonly int[] GainFactors = [1, 2, 4, 6, 8, 12, 24];
    private static readonly double[] NoiseRmsUv = [1.08, 0.57, 0.31, 0.23, 0.20, 0.16, 0.14];
    private static readonly double[] LeadOffMicroamps = [0.006, 0.024, 6, 24];

    private readonly Random _noise = new(1299);

    public bool MeasuresElectrodes
    {
        get
        {
            for (int channel = 0; channel < registers.ChannelCount; channel++)
            {
                if ((registers[Ch1Set + channel] & 0x87) == 0)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Fills a frame: three status bytes and three for each channel.</summary>
    /// <param name="electrodeUv">Electrode minus reference, by channel.</param>
    /// <param name="cycles">Periods of the chip's clock since conversions started.</param>
    /// <param name="referenceLevel">How far the voltage reference has risen, 0 to 1.</param>
    /// <param name="frame">Receives the frame.</param>
    public void Convert(ReadOnlySpan<double> electrodeUv, long cycles, double referenceLevel, Span<byte> frame)
    {
        int openPositive = 0;
        int openNegative = 0;
        for (int channel = 0; channel < registers.ChannelCount; channel++)
        {
            int setting = registers[Ch1Set + channel];
            int code = 0;
            if (setting < 0x80)
            {
                double microvolts;
                if ((setting & 7) == 0)
                {
                    (bool positive, bool negative, int sign) = Connection(channel);
                    openPositive |= positive ? 1 << channel : 0;
                    openNegative |= negative ? 1 << channel : 0;
                    microvolts = positive || negative
                        ? OpenInputUv
                        : (sign * electrodeUv[channel]) + ImpedanceToneUv(channel, sign, cycles);
                }
                else
                {
                    microvolts = InternalUv(setting & 7, channel, cycles) + OffsetUv + Noise(NoiseRmsUv[setting >> 4]);
                }

                // Against a reference that is off, the least voltage is full scale.
                code = Codes.FromMicrovolts(microvolts / Math.Max(referenceLevel, 1e-9), GainFactors[setting >> 4]);
            }

            Write24(frame[(3 + (3 * channel))..], code);
        }

        bool comparing = registers.IsSet(Config4, 1) && (registers[Loff] & 3) == 0;
        registers.SetLeadOffStatus(
            comparing ? openPositive & registers[LoffSensP] : 0, comparing ? openNegative & registers[LoffSensN] : 0);
        int gpioOutputs = (registers[Gpio] >> 4) & ~registers[Gpio] & 0x0F;
        Write24(frame, 0xC00000 | (registers[LoffStatP] << 12) | (registers[LoffStatN] << 4) | gpioOutputs);
    }

    private static void Write24(Span<byte> bytes, int value)
    {
        bytes[0] = (byte)(value >> 16);
        bytes[1] = (byte)(value >> 8);
        bytes[2] = (byte)value;
    }

    private (bool PositiveOpen, bool NegativeOpen, int Sign) Connection(int channel)
    {
        bool srb1 = registers.IsSet(Misc1, 5);
        bool srb2 = registers.IsSet(Ch1Set + channel, 3);
        ReferenceWiring wiring = electrodes.Wiring
            ?? (srb2 ? ReferenceWiring.Srb2 : srb1 ? ReferenceWiring.Srb1 : ReferenceWiring.Differential);
        bool electrodeOff = electrodes.IsOff[channel];
        return wiring switch
        {
            ReferenceWiring.Srb1 => (electrodeOff, electrodes.IsReferenceOff || !srb1, 1),
            ReferenceWiring.Srb2 => (electrodes.IsReferenceOff || !srb2, electrodeOff || srb1, -1),
            _ => (electrodeOff, electrodes.IsReferenceOff || srb1, 1),
        };
    }

    // A sine of amplitude current × impedance; the harmonics of the real excitation are left out.
    private double ImpedanceToneUv(int channel, int sign, long cycles)
    {
        int frequency = registers[Loff] & 3;
        if (frequency == 0 || !registers.IsSet(sign > 0 ? LoffSensP : LoffSensN, channel))
        {
            return 0;
        }

        long period = 1L << (frequency switch { 1 => 18, 2 => 16, _ => 9 + (registers[Config1] & 7) });
        double amplitude = LeadOffMicroamps[(registers[Loff] >> 2) & 3] * electrodes.ImpedanceOhms[channel];
        return (registers.IsSet(LoffFlip, channel) ? -amplitude : amplitude)
            * Math.Sin(2 * Math.PI * (cycles % period) / period);
    }

    private double InternalUv(int mux, int channel, long cycles) => mux switch
    {
        3 => channel is 2 or 3 ? 3_300_000 / 4 : 5_000_000 / 2,
        4 => 145_300,
        5 when registers.IsSet(Config2, 4) => TestSignal(cycles),
        _ => 0,
    };

    private double TestSignal(long cycles)
    {
        int frequency = registers[Config2] & 3;
        bool high = frequency != 3 && ((cycles >> (20 - frequency)) & 1) == 0;
        return (high ? TestSignalUv : -TestSignalUv) * (registers.IsSet(Config2, 2) ? 2 : 1);
    }

    private double Noise(double rms) =>
        rms * Math.Sqrt(-2 * Math.Log(1 - _noise.NextDouble())) * Math.Cos(2 * Math.PI * _noise.NextDouble());
}
