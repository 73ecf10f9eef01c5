using System.Numerics.Tensors;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Ssa.Decomposition;
using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>A few seconds of a recording, taken apart as one segment and expanded in atoms before and after.</summary>
public sealed class Stretch
{
    public const int ShortestS = 2;
    public const int LongestS = 30;
    public const int UsualAtoms = 50;
    public const int MostAtoms = 500;

    public Stretch(EegSignal signal, double startS, double seconds, SsaRules rules, int atoms = UsualAtoms)
    {
        string path = signal.Recording.Path;
        if (startS + seconds > signal.DurationSeconds + 1e-9)
        {
            throw new InvalidDataException(Invariant($"{path} ends at {signal.DurationSeconds:0.###} s, ")
                + "before the stretch does. Lower --start or --seconds.");
        }

        using SpooledSignal eeg = Separation.Read(signal);
        int length = (int)(seconds * Separation.RateHz);
        int first = Math.Min((int)(startS * Separation.RateHz), eeg.Samples.Length - length);
        Samples = eeg.Window((double)(first + (length / 2)) / Separation.RateHz, length) is [_, ..] window
            ? Separation.Centre(window)
            : throw new InvalidDataException(
                $"{path} is flat in that stretch, or has a gap within a second of it. Give another --start.");
        Source = $"{Path.GetFileName(path)}, {signal.Label}";
        (StartS, Rules) = ((double)first / Separation.RateHz, rules);
        Spectrum = new SingularSpectrum(Samples, Separation.Window);
        Waves = new Separation(Spectrum, rules);
        Kept = Waves.Series(Separation.Kept);
        Rejected = new double[length];
        TensorPrimitives.Subtract<double>(Samples, Kept, Rejected);
        (Before, After) = (new MatchingPursuit(Samples, atoms), new MatchingPursuit(Kept, atoms));
    }

    public string Source { get; }

    public double StartS { get; }

    public double EndS => StartS + ((double)Samples.Length / Separation.RateHz);

    public SsaRules Rules { get; }

    /// <summary>In µV, as are <see cref="Kept"/> and <see cref="Rejected"/>, which add up to them.</summary>
    public double[] Samples { get; }

    public double[] Kept { get; }

    public double[] Rejected { get; }

    public SingularSpectrum Spectrum { get; }

    public Separation Waves { get; }

    public MatchingPursuit Before { get; }

    public MatchingPursuit After { get; }
}
