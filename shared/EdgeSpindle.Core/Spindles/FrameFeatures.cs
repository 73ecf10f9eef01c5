using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// The inputs of the alert and spindle classifiers. Each is the logarithm of a window's energy over its band's
/// baseline, or of one baseline over another, so the recorder's gain does not matter.
/// </summary>
public static class FrameFeatures
{
    /// <summary>The inputs of the alert classifier.</summary>
    public const int AlertInputs = 7;

    /// <summary>The inputs of the spindle classifier.</summary>
    public const int SpindleInputs = 10;

    /// <summary>The spindle classifier judges the frame of this age, so it sees 0.32 s of what follows.</summary>
    public const int SpindleLagFrames = 4;

    // The mean rise of sigma around that frame, as a logarithm, from which it is classified.
    private const int SpindleGate = 2200;
    private const int GateFrom = 8, GateTo = 28;

    /// <summary>For "is a spindle under way now?": sigma that has lasted, while nothing else rose with it.</summary>
    public static void ForAlert(BandHistory history, int[] inputs)
    {
        int sigma = history.Baseline(Band.Sigma);
        int high = history.Baseline(Band.High);

        // This shares a pass with the filters, so it reads the running totals itself: each edge once.
        const int Mask = BandHistory.Mask;
        const int Rest = (int)Band.Rest * BandHistory.Blocks, High = (int)Band.High * BandHistory.Blocks;
        long[] totals = history.Totals;
        int now = history.Newest;
        int age10 = (now - 10) & Mask;
        long sigmaAt8 = totals[(now - 8) & Mask], highAt10 = totals[High + age10];
        inputs[0] = Log2.Of(totals[now] - totals[(now - 1) & Mask]) - sigma;
        inputs[1] = Log2.Of(totals[(now - 2) & Mask] - sigmaAt8) - sigma;
        inputs[2] = Log2.Of(sigmaAt8 - totals[(now - 14) & Mask]) - sigma;
        inputs[3] = Log2.Of(totals[Rest + now] - totals[Rest + age10]) - history.Baseline(Band.Rest);
        inputs[4] = Log2.Of(totals[High + now] - highAt10) - high;
        inputs[5] = Log2.Of(highAt10 - totals[High + ((now - 60) & Mask)]) - high;
        inputs[6] = high - sigma;
    }

    /// <summary>
    /// For "was that frame in a spindle?": windows centred on it, and on either side. False, with the inputs
    /// untouched, if sigma has not risen enough for the frame to be worth classifying.
    /// </summary>
    public static bool TryForSpindle(BandHistory history, int[] inputs)
    {
        bool passes = PassesGate(history);
        if (passes)
        {
            ForSpindle(history, inputs);
        }

        return passes;
    }

    internal static bool PassesGate(BandHistory history) =>
        Log2.Of(history.Energy(Band.Sigma, GateFrom, GateTo)) - Log2.Table[GateTo - GateFrom]
            - history.Baseline(Band.Sigma) >= SpindleGate;

    internal static void ForSpindle(BandHistory history, int[] inputs)
    {
        int sigma = history.Baseline(Band.Sigma);
        int rest = history.Baseline(Band.Rest);
        int high = history.Baseline(Band.High);
        inputs[0] = Log2.Of(history.Energy(Band.Sigma, 0, 6)) - sigma;
        inputs[1] = Log2.Of(history.Energy(Band.Sigma, 6, 14)) - sigma;
        inputs[2] = Log2.Of(history.Energy(Band.Sigma, 14, 22)) - sigma;
        inputs[3] = Log2.Of(history.Energy(Band.Sigma, 22, 30)) - sigma;
        inputs[4] = Log2.Of(history.Energy(Band.Sigma, 30, 44)) - sigma;
        inputs[5] = Log2.Of(history.Energy(Band.Rest, 6, 30)) - rest;
        inputs[6] = Log2.Of(history.Energy(Band.High, 6, 30)) - high;
        inputs[7] = Log2.Of(history.Energy(Band.High, 30, 120)) - high;
        inputs[8] = rest - sigma;
        inputs[9] = high - sigma;
    }
}
