namespace EdgeSpindle.Analysis.Cap;

/// <summary>What a second is in the cyclic alternating pattern: background, or an A phase from slow to fast.</summary>
public enum CapClass : byte
{
    B,
    A1,
    A2,
    A3,
}
