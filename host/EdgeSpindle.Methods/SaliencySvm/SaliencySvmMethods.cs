using EdgeSpindle.Methods.Classifiers;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.SaliencySvm;

/// <summary>A Gaussian SVM on one of four feature sets of a 3 s window, which selection thins out.</summary>
internal static class SaliencySvmMethods
{
    // The paper's recordings had passed such a filter.
    private const double HighPassHz = 1;

    public static IMethod[] All { get; } =
    [
        Create("amplitude-svm", new BlockMeans(), new(0.939, 0.933, 0.936)),
        Create("dct-svm", new CosineCoefficients(), new(0.977, 0.974, 0.975)) with { Versions = Phases(4) },
        Create("dwt-svm", new WaveletApproximations(), new(0.951, 0.944, 0.947)),
        Create("aar-svm", new AdaptiveAutoregression(), new(0.954, 0.954, 0.954)),
        Create("dct-rank-svm", new CosineCoefficients(), published: null) with
        {
            Versions = Phases(8),
            Selector = new MagnitudeRanking(),
        },
    ];

    /// <summary>
    /// The signs of DCT coefficients are only a spindle's phase. One sample at 64 Hz is a fifth of its period, so the
    /// window and its delays by one sample and more, each also upside down, go round the circle.
    /// </summary>
    private static Func<float[], float[][]> Phases(int count) => window =>
    {
        float[][] delayed = [.. Enumerable.Range(0, count / 2)
            .Select(delay => (float[])[.. Enumerable.Repeat(window[0], delay), .. window[..^delay]])];
        return [.. delayed, .. delayed.Select(samples => Array.ConvertAll(samples, uv => -uv))];
    };

    private static WindowMethod Create(string name, IFeatureSet features, WindowFigures? published) => new(
        name,
        new WindowRecipe([Biquad.HighPass(HighPassHz, features.RateHz)], features, Negatives.Background),
        new SvmLearner(),
        published,
        "it needs floating-point features of a 3 s window, which the firmware does not compute, and an exact SVM "
            + "with all its support vectors")
    {
        Selector = new SaliencySelector(),
    };
}
