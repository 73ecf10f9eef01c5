using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Windows;

/// <summary>A window with a spindle (label 1) or without (label 0).</summary>
public readonly record struct LabelledWindow(float[] Samples, int Label);

/// <summary>How a method cuts windows from a recording, and describes them.</summary>
/// <param name="Filter">Applied to the whole recording, forwards and backwards.</param>
/// <param name="Features">Also sets the rate and the window's length.</param>
/// <param name="Negatives">Where the windows without a spindle come from.</param>
public sealed record WindowRecipe(IReadOnlyList<Biquad> Filter, IFeatureSet Features, NegativeRule Negatives)
{
    /// <summary>A scan's window i is centred at i times this.</summary>
    public const double HopS = 0.125;

    private double WindowS => (double)Features.WindowSamples / Features.RateHz;

    public HeldSignal Read(EegSignal signal) => HeldSignal.Read(signal, Features.RateHz, Filter);

    /// <summary>A window centred on each mark, and the negatives, in time order.</summary>
    public LabelledWindow[] Cut(HeldSignal signal, ListedRecording recording)
    {
        double scoredS = Math.Min(recording.Spindles.ScoredUntilS, recording.Signal!.DurationSeconds);
        return
        [
            .. recording.Spindles.Marks.Select(mark => (CentreS: (mark.StartS + mark.EndS) / 2, Label: 1))
                .Concat(Negatives(recording.Spindles, scoredS, WindowS).Select(centreS => (CentreS: centreS, Label: 0)))
                .Where(place => place.CentreS < scoredS && recording.Spindles.IsScored(place.CentreS)).Order()
                .Select(at => new LabelledWindow(signal.Window(at.CentreS, Features.WindowSamples).ToArray(), at.Label))
                .Where(window => window.Samples.Length > 0),
        ];
    }

    public float[] Describe(ReadOnlySpan<float> window)
    {
        float[] features = new float[Features.Names.Count];
        Features.Compute(window, features);
        return features;
    }

    /// <summary>The score at every hop, averaged over a quarter of a window; NaN where there is no signal.</summary>
    public float[] Scan(
        HeldSignal signal,
        Func<ReadOnlySpan<float>, float> score,
        double untilS = double.PositiveInfinity,
        IProgress<double>? progress = null)
    {
        float[] scores = new float[(int)(Math.Min((double)signal.Samples.Length / signal.RateHz, untilS) / HopS)];
        float[] features = new float[Features.Names.Count];
        for (int hop = 0; hop < scores.Length; hop++)
        {
            ReadOnlySpan<float> window = signal.Window(hop * HopS, Features.WindowSamples);
            scores[hop] = float.NaN;
            if (!window.IsEmpty)
            {
                Features.Compute(window, features);
                scores[hop] = score(features);
            }

            if (hop % 1024 == 0)
            {
                progress?.Report((double)hop / scores.Length);
            }
        }

        int reach = (int)(WindowS / HopS / 8);
        return
        [
            .. scores.Select((_, hop) => hop < reach || hop + reach >= scores.Length
                ? float.NaN
                : scores[(hop - reach)..(hop + reach + 1)].Average()),
        ];
    }
}
