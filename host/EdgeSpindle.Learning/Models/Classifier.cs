namespace EdgeSpindle.Learning.Models;

/// <summary>The three classifiers of a device image, in its order.</summary>
public enum Classifier
{
    Alerts,
    Spindles,
    Stages,
}
