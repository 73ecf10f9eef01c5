using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Windows;

namespace EdgeSpindle.Methods.ChaoticElm;

/// <summary>Extreme learning machines on chaotic features, after Hekmatmanesh, Noori and Mikaili.</summary>
internal static class ChaoticElmMethods
{
    private static readonly ChaoticFeatures Features = new();

    // The paper's 40 Hz low-pass and 50 Hz notch lie in the band-pass's stop band. Its high-pass removes offsets.
    private static readonly WindowRecipe Windows = new(
        [Biquad.HighPass(0.3, Features.RateHz), .. ChebyshevII.BandPass(order: 16, stopDb: 40, 8, 16, Features.RateHz)],
        Features,
        Negatives.BeforeEachMark);

    public static IMethod[] All { get; } =
    [
        Create("melm-grbf", ExtremeLearner.Generalised, new(0.9034, 0.9590, 0.9310)),
        Create("elm-rbf", ExtremeLearner.Gaussian, new(0.8583, 0.9632, 0.9106)),
    ];

    private static WindowMethod Create(string name, UnitRule rule, WindowFigures published) => new(
        name,
        Windows,
        new ExtremeLearner(rule),
        published,
        "it filters the recording backwards as well as forwards, which cannot be done live, and needs "
            + "floating-point features that the firmware does not compute")
    {
        Trials = 15,
    };
}
