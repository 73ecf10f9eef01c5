namespace EdgeSpindle.Analysis;

public sealed partial record NightResult
{
    [Obsolete("Use Find<SsaEvents>() and With.")]
    public SsaEvents? Ssa { get => Find<SsaEvents>(); init => Findings = Replacing(value); }

    [Obsolete("Use Find<PressureVerdict>() and With.")]
    public PressureVerdict? Pressure { get => Find<PressureVerdict>(); init => Findings = Replacing(value); }
}
