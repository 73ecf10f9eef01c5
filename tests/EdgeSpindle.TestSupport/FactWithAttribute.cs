using Xunit;

namespace EdgeSpindle.TestSupport;

/// <summary>A fact that is skipped, with the reason, where its needs are not met.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = Prerequisites.SkipReason(needs);
}
