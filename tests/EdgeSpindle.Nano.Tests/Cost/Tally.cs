namespace EdgeSpindle.Nano.Tests.Cost;

/// <summary>What instrumented code has executed.</summary>
public sealed class Tally(int classes)
{
    [ThreadStatic]
    private static Tally? _current;

    public long Instructions { get; private set; }

    public long Allocations { get; private set; }

    public long[] ByClass { get; } = new long[classes];

    /// <summary>Called by instrumented code.</summary>
    public static void Add(int owner, int instructions, int allocations)
    {
        if (_current is { } tally)
        {
            tally.Instructions += instructions;
            tally.Allocations += allocations;
            tally.ByClass[owner] += instructions;
        }
    }

    /// <summary>Starts from zero and counts one call.</summary>
    public T Count<T>(Func<T> call)
    {
        Clear();
        _current = this;
        T result = call();
        _current = null;
        return result;
    }

    public void Clear()
    {
        if (Instructions != 0)
        {
            Instructions = Allocations = 0;
            Array.Clear(ByClass);
        }
    }

    public void Include(Tally other)
    {
        Instructions += other.Instructions;
        Allocations += other.Allocations;
        for (int owner = 0; owner < ByClass.Length; owner++)
        {
            ByClass[owner] += other.ByClass[owner];
        }
    }
}
