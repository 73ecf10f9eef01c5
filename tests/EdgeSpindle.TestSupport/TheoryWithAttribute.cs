using Xunit;

namespace EdgeSpindle.TestSupport;

/// <summary>A theory that is skipped, with the reason, where its needs are not met.</summary>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = Prerequisites.SkipReason(needs);
}
