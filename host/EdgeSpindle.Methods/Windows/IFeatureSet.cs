namespace EdgeSpindle.Methods.Windows;

/// <summary>Features of a window of filtered EEG. One instance serves many threads.</summary>
public interface IFeatureSet
{
    int RateHz { get; }

    int WindowSamples { get; }

    IReadOnlyList<string> Names { get; }

    /// <summary>The window is in µV, and not flat.</summary>
    void Compute(ReadOnlySpan<float> window, Span<float> features);

    /// <summary>What the training windows say about the set's fixed choices, by name. It changes no result.</summary>
    Dictionary<string, double> Diagnose(IReadOnlyList<float[]> windows) => [];
}
