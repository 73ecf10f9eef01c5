using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Cap;

/// <summary>
/// A phases without training, in the manner of Barcaro et al.: a phase lasts while a band's descriptor is raised, if
/// it is high at some time. The thresholds are fitted to nothing, and not validated against experts.
/// </summary>
public sealed class ThresholdDetector : ICapDetector
{
    // Twice the background's amplitude, and a third above it.
    private const float High = 1;
    private const float Raised = 1f / 3;

    // Delta and theta.
    private const int SlowBands = 2;

    // Sigma would make an A3 phase of every strong spindle.
    private static readonly Band[] Bands = [.. CapSignal.Bands.Where(band => band.Name != "sigma")];

    public string? ModelId => null;

    public IReadOnlyList<APhase> FindPhases(EegSignal signal, IProgress<double>? progress = null)
    {
        using var eeg = new CapSignal(signal, SpooledSignal.MaxHours);
        float[][] descriptors = [.. Bands.Select(band => Descriptor.Of(eeg.AmplitudesIn(band)).Values)];
        progress?.Report(1);
        return DurationRule.Phases(eeg.Seconds, Classify(eeg.Seconds, descriptors));
    }

    /// <summary>Of the columns of <see cref="CapFeatures.Measure"/>, the descriptors that it goes by.</summary>
    public static float[][] Descriptors(List<float[]> measured) =>
        [.. measured.Where((_, column) => Bands.Any(band => CapFeatures.Names[column] == $"mmsd_{band.Name}"))];

    /// <summary>The class of each row, from the descriptors of delta, theta, alpha and beta.</summary>
    public static CapClass[] Classify(int[] seconds, float[][] descriptors)
    {
        var active = new CapClass[seconds.Length];
        foreach (float[] band in descriptors)
        {
            // The last window of a run is raised only by its earlier second.
            foreach (Range run in DurationRule.AnyRuns(seconds, row => band[row] > Raised)
                .Where(run => band[run].Max() > High))
            {
                active.AsSpan(run)[..^1].Fill(CapClass.A1);
            }
        }

        return WithSubtypes(seconds, active, descriptors);
    }

    /// <summary>
    /// Gives each lawful run of A rows its subtype by the share of its seconds in which a slow band is raised most:
    /// A1 above 80 %, A2 from 50 %, and else A3.
    /// </summary>
    public static CapClass[] WithSubtypes(int[] seconds, CapClass[] verdicts, float[][] descriptors)
    {
        var typed = new CapClass[seconds.Length];
        foreach (Range run in DurationRule.Runs(seconds, row => verdicts[row] != CapClass.B))
        {
            (int first, int length) = run.GetOffsetAndLength(seconds.Length);
            int slow = Enumerable.Range(first, length)
                .Count(row => descriptors.Index().MaxBy(band => band.Item[row]).Index < SlowBands);
            typed.AsSpan(run)
                .Fill(5 * slow > 4 * length ? CapClass.A1 : 2 * slow >= length ? CapClass.A2 : CapClass.A3);
        }

        return typed;
    }
}
