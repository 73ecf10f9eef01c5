namespace EdgeSpindle.Learning.Models;

/// <summary>What a trained model is for.</summary>
public enum ModelTask
{
    /// <summary>Alerts and finished spindles.</summary>
    Spindles,

    Stages,

    /// <summary>Whole nights as normal, extended or deprived.</summary>
    SleepPressure,
}
