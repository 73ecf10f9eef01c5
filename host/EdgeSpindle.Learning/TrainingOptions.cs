using System.Text.Json.Serialization;

namespace EdgeSpindle.Learning;

/// <summary>What a user may choose about training. The same options and data give the same model.</summary>
public sealed record TrainingOptions
{
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The median delay from a spindle's marked start to its alert that the alert threshold keeps to.
    /// </summary>
    public double MaxAlertDelayS { get; init; } = 0.455;

    /// <summary>How many inputs each device classifier keeps, chosen by saliency; null for all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? KeepInputs { get; init; }

    /// <summary>The name of a selector to replace a host method's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Selector { get; init; }

    /// <summary>The name of a classifier to replace a host method's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Classifier { get; init; }
}
