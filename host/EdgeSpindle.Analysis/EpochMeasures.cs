using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Analysis;

/// <summary>The <see cref="CoarseMeasures"/> of an epoch, compared by value.</summary>
public sealed record EpochMeasures(IReadOnlyList<byte> Values)
{
    public bool Equals(EpochMeasures? other) => other is not null && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, HashCode.Combine);
}
