namespace EdgeSpindle.Core;

/// <summary>What a user or board may change about detection, apart from the model.</summary>
public sealed class DetectorSettings
{
    /// <summary>The value of <see cref="AlertStages"/> that gates nothing.</summary>
    public const int EveryStage = (1 << ((int)SleepStage.Unknown + 1)) - 1;

    /// <summary>
    /// The stages in which alerts are raised: bit <c>1 &lt;&lt; (int)stage</c> for each. The stage is that of the
    /// last finished epoch, and unknown before the first.
    /// </summary>
    public int AlertStages { get; set; } = EveryStage;

    /// <summary>The least time between two alerts, up to ten minutes. One burst never raises two.</summary>
    public int AlertRefractoryMs { get; set; }

    /// <summary>
    /// Added to the model's alert threshold, in hundredths of the SVM margin, within ±200. Below zero, alerts come
    /// earlier and more of them are false.
    /// </summary>
    public int AlertThresholdShift { get; set; }
}
