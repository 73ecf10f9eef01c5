using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Nano.Tests.Cost;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>What a library call takes on the real interpreter, with its adapter.</summary>
/// <param name="Instructions">Of x86-64, under callgrind.</param>
/// <param name="HeapBytes">The garbage that it leaves.</param>
internal readonly record struct CallCost(int Instructions, int HeapBytes = 0);

/// <summary>True time on a board: it passes with the counted IL, library calls, collections and pauses.</summary>
/// <param name="speed">Millions of x86 instructions a second, and so that many in a microsecond.</param>
internal sealed class Processor(double speed) : IClock
{
    // With this, a sample and an idle pass cost a little more here than under callgrind.
    private const int InstructionsPerIl = 85;
    private const int CollectionUs = 205_000;

    // More than the device code has.
    private const int Classes = 200;

    private readonly Tally _tally = new(Classes);
    private double _us;
    private long _garbage;

    /// <summary>The heap that is free after start-up.</summary>
    public int FreeHeapBytes { get; set; } = 3_400_000;

    public long AllocatedBytes { get; private set; }

    public int Collections { get; private set; }

    /// <summary>Asked on both sides of each library call's effect: how long something else takes over.</summary>
    public Func<int>? PauseUs { get; set; }

    public long Microseconds => (long)(_us + (_tally.Instructions * InstructionsPerIl / speed));

    public void Wait(int microseconds) => _us += microseconds;

    /// <summary>Runs device code. What runs outside takes no time.</summary>
    public T Run<T>(Func<T> code)
    {
        T result = _tally.Count(code);
        _us += _tally.Instructions * InstructionsPerIl / speed;
        _tally.Clear();
        return result;
    }

    /// <summary>Before a call touches the hardware.</summary>
    public void Enter(CallCost call) => _us += (call.Instructions / speed / 2) + (PauseUs?.Invoke() ?? 0);

    /// <summary>Afterwards. It allocates only now, so a collection makes the level that it returns stale.</summary>
    public void Leave(CallCost call)
    {
        Enter(call);
        AllocatedBytes += call.HeapBytes;
        if ((_garbage += call.HeapBytes) > FreeHeapBytes)
        {
            _garbage = 0;
            Collections++;
            Wait(CollectionUs);
        }
    }

    public void Call(CallCost call)
    {
        Enter(call);
        Leave(call);
    }
}
