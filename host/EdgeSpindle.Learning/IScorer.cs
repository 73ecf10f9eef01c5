namespace EdgeSpindle.Learning;

/// <summary>A trained classifier of two classes, in floating point. Several threads may use it at once.</summary>
public interface IScorer
{
    /// <summary>The rows of standardised training data that it keeps.</summary>
    float[][] Centres { get; }

    /// <summary>Above zero for class 1.</summary>
    float Score(ReadOnlySpan<float> features);

    int ParameterCount();

    /// <summary>Whether what a file gave is a classifier of so many inputs.</summary>
    bool IsSound(int inputs);
}
