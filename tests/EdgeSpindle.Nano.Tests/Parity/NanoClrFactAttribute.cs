namespace EdgeSpindle.Nano.Tests.Parity;

/// <summary>A test on the real interpreter, which CI lacks: it is skipped even with EDGESPINDLE_NO_SKIP.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NanoClrFactAttribute : FactAttribute
{
    public NanoClrFactAttribute(Needs needs = 0) => Skip = NanoClr.IsPresent
        ? Prerequisites.SkipReason(needs)
        : "Needs EDGESPINDLE_NANOCLR and EDGESPINDLE_MDP: see docs/building/nanoframework.md.";
}
