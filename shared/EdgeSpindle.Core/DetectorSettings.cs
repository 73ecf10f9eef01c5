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
    /// Picks a point on the model's <see cref="Spindles.AlertCurve"/>: 0 for its default, 1 to 99 for the earliest
    /// alerts of that precision in per cent, 100 to 3,000 for the surest within that median delay in ms.
    /// </summary>
    public int AlertGoal { get; set; }

    /// <summary>
    /// The protocol of stimulation, in the settings from <see cref="Protocol.Setting.Trigger"/> on; null for none. It
    /// is read when a night starts, and its stimuli go to a listener that is an
    /// <see cref="Core.Stimulation.IStimulusListener"/> too.
    /// </summary>
    public Protocol.BoardSettings? Stimulation { get; set; }
}
