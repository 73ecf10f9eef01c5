using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>Tests a board's converter with its own signals, and then each electrode. Takes about 40 seconds.</summary>
public static class BoardCheck
{
    /// <summary>The safety resistors in each lead of the EdgeSpindle board.</summary>
    public const double BoardSeriesKilohms = 150;

    private const int ProbeSamples = 512;

    // Recognising a slow heart in waking EEG takes that long.
    private const int ListeningSamples = 30 * Sampling.RateHz;

    // The datasheet gives 2 %.
    private const double TestSignalUv = 1875, TestSignalTolerance = 0.05;
    private const double NoiseMargin = 3;

    // 6 nA, within 20 %, at an eighth of the sample rate.
    private const double ToneHz = Sampling.RateHz / 8.0, ToneUvPerKilohm = 6, ToneTolerance = 0.2;
    private const double PoorKilohms = 50, PoorHumUv = 50, FlatRmsUv = 0.5;

    /// <summary>Runs every check. A night that is running ends, and the board starts a new one afterwards.</summary>
    /// <param name="board">The board.</param>
    /// <param name="seriesKilohms">The resistance in a lead, which is measured along with the contact.</param>
    public static IReadOnlyList<Finding> Run(BoardClient board, double seriesKilohms = BoardSeriesKilohms)
    {
        Capture test = Capture.Probe(board, WatchMode.TestSignal, ProbeSamples);
        Capture shorted = Capture.Probe(board, WatchMode.Shorted, ProbeSamples);
        Capture electrodes = Capture.Probe(board, WatchMode.Electrodes, ProbeSamples);
        Capture impedance = Capture.Probe(board, WatchMode.Impedance, ProbeSamples);
        Capture listening = Capture.Of(new BoardWatch(board, ListeningSamples, WatchMode.Electrodes));
        board.Refresh();
        board.SetClock();
        return
        [
            new("Converter", Verdict.Good, Invariant($"an ADS1299 with {test.Channels} channels, at gain {test.Gain}")),
            TestSignal(test),
            Noise(shorted),
            .. Enumerable.Range(0, electrodes.Channels)
                .Select(channel => Electrode(channel, electrodes, impedance, seriesKilohms)),
            .. Enumerable.Range(0, listening.Channels).SelectMany(channel => Artefacts(channel, listening)),
        ];
    }

    private static IEnumerable<Finding> Artefacts(int channel, Capture listening)
    {
        string subject = Invariant($"Signal {channel + 1}");
        List<SignalFaults> frames = listening.FrameFaults(channel);
        int pops = frames.Zip(frames.Skip(1)).Count(pair => (~pair.First & pair.Second).HasFlag(SignalFaults.Pop));
        if (frames.Exists(faults => faults.HasFlag(SignalFaults.Ecg)))
        {
            yield return frames[^1].HasFlag(SignalFaults.NotEeg)
                ? new(subject, Verdict.Bad, "ECG, and next to no EEG. Put both electrodes on the head.")
                : new(subject, Verdict.Poor, "ECG in the EEG. Move the reference higher, away from the neck.");
        }
        else if (pops > 1)
        {
            yield return new(subject, Verdict.Poor, Invariant($"{pops} pops. Add gel, and tape the lead down."));
        }
    }

    private static Finding TestSignal(Capture test)
    {
        int worst = Enumerable.Range(0, test.Channels)
            .MaxBy(channel => Math.Abs(test.SquareAmplitudeUv(channel) - TestSignalUv));
        double amplitudeUv = test.SquareAmplitudeUv(worst);
        string text = Invariant($"{amplitudeUv:0} µV of {TestSignalUv} on the worst channel, {worst + 1}");
        return Math.Abs(amplitudeUv - TestSignalUv) <= TestSignalTolerance * TestSignalUv
            ? new("Test signal", Verdict.Good, text)
            : new("Test signal", Verdict.Bad, $"{text}. Check the analog supply and the capacitor on VREFP.");
    }

    private static Finding Noise(Capture shorted)
    {
        // Fits the datasheet's table within 7 %: the amplifier's noise, and the modulator's divided by the gain.
        double typicalUv = double.Hypot(0.13, 1.07 / shorted.Gain);
        int worst = Enumerable.Range(0, shorted.Channels).MaxBy(shorted.RmsUv);
        string text = Invariant(
            $"{shorted.RmsUv(worst):0.00} µV RMS on the worst channel, {worst + 1}; {typicalUv:0.00} is typical");
        return shorted.RmsUv(worst) <= NoiseMargin * typicalUv
            ? new("Noise", Verdict.Good, text)
            : new("Noise", Verdict.Poor, $"{text}. Run from the battery, and check the supplies' capacitors.");
    }

    private static Finding Electrode(int channel, Capture electrodes, Capture impedance, double seriesKilohms)
    {
        string subject = Invariant($"Electrode {channel + 1}");
        if (((electrodes.LeadOffChannels >> channel) & 1) != 0)
        {
            bool areAllOff = electrodes.LeadOffChannels == (1 << electrodes.Channels) - 1;
            return new(subject, Verdict.Bad, areAllOff
                ? "off, or the reference is. Press both on with fresh gel; if that does not help, check --wiring."
                : "off. Press it on with fresh gel, and check its lead.");
        }

        if (electrodes.IsRailed(channel))
        {
            return new(
                subject,
                Verdict.Bad,
                "railed. Use electrodes of one metal, check the bias electrode, or lower --gain.");
        }

        if (electrodes.RmsUv(channel) < FlatRmsUv)
        {
            return new(subject, Verdict.Bad, "flat. Check that it does not touch the reference, or share its gel.");
        }

        double kilohms = impedance.ToneAmplitudeUv(channel, ToneHz) / ToneUvPerKilohm;
        double humUv = Math.Max(Hum(50), Hum(60));
        string text = Invariant(
            $"about {kilohms:0} kΩ with its lead, {electrodes.RmsUv(channel):0} µV RMS, {humUv:0} µV of mains hum");
        return kilohms > PoorKilohms + (seriesKilohms * (1 + ToneTolerance))
                ? new(subject, Verdict.Poor, $"{text}. Clean the skin and add gel.")
            : humUv > PoorHumUv
                ? new(subject, Verdict.Poor, $"{text}. Check the bias electrode, and move away from mains leads.")
            : new(subject, Verdict.Good, text);

        // The converter's clock may be 2.5 % off, which moves the hum by up to 1.5 Hz.
        double Hum(int mainsHz) =>
            Enumerable.Range(-6, 13).Max(step => electrodes.ToneAmplitudeUv(channel, mainsHz + (step / 4.0)));
    }
}
