namespace EdgeSpindle.Parity;

/// <summary>Codes at gain 24 and 250 Hz.</summary>
public abstract class Signal
{
    /// <summary>In place of a code: the loop is held up and misses this sample.</summary>
    public const int Lost = int.MinValue;

    public abstract int Length { get; }

    public abstract int Next();
}
