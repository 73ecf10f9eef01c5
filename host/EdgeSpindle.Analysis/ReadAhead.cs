using System.Buffers;
using System.Collections.Concurrent;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>Lets another core read and resample a few blocks ahead of whoever takes them.</summary>
internal static class ReadAhead
{
    // Handing each block over by itself would cost as much as reading it.
    private const int BatchBlocks = 16, Batches = 2;

    private static readonly ArrayPool<int> Pool = ArrayPool<int>.Create(1 << 20, BatchBlocks * (Batches + 2));

    /// <summary>The same blocks, or the same exception. The reading ends before the enumeration does.</summary>
    public static IEnumerable<SignalBlock<int>> Of(IEnumerable<SignalBlock<int>> blocks)
    {
        using var ready = new BlockingCollection<(SignalBlock<int> Block, int[] Buffer)[]>(Batches);
        using var stop = new CancellationTokenSource();
        Task reading = Task.Factory.StartNew(() => Read(blocks, ready, stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach ((SignalBlock<int> block, int[] buffer) in ready.GetConsumingEnumerable().SelectMany(all => all))
            {
                yield return block;
                Pool.Return(buffer);
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(reading);
        }
    }

    private static (SignalBlock<int>, int[]) Copy(SignalBlock<int> block)
    {
        int[] buffer = Pool.Rent(block.Samples.Length);
        block.Samples.CopyTo(buffer);
        return (block with { Samples = buffer.AsMemory(0, block.Samples.Length) }, buffer);
    }

    private static void Read(
        IEnumerable<SignalBlock<int>> blocks,
        BlockingCollection<(SignalBlock<int>, int[])[]> ready,
        CancellationToken cancellation)
    {
        try
        {
            foreach ((SignalBlock<int>, int[])[] batch in blocks.Select(Copy).Chunk(BatchBlocks))
            {
                ready.Add(batch, cancellation);
            }
        }
        finally
        {
            ready.CompleteAdding();
        }
    }
}
