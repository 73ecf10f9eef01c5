using System.Buffers;
using System.Collections.Concurrent;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>Lets another core read and resample a few blocks ahead of whoever takes them.</summary>
internal static class ReadAhead
{
    private const int Blocks = 8;

    /// <summary>The same blocks, and after them any exception. The reading ends before the enumeration does.</summary>
    public static IEnumerable<SignalBlock<int>> Of(IEnumerable<SignalBlock<int>> blocks)
    {
        using var ready = new BlockingCollection<(SignalBlock<int> Block, int[] Buffer)>(Blocks);
        using var stop = new CancellationTokenSource();
        Task reading = Task.Factory.StartNew(() => Read(blocks, ready, stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach ((SignalBlock<int> block, int[] buffer) in ready.GetConsumingEnumerable())
            {
                yield return block;
                ArrayPool<int>.Shared.Return(buffer);
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(reading);
        }
    }

    private static void Read(
        IEnumerable<SignalBlock<int>> blocks,
        BlockingCollection<(SignalBlock<int>, int[])> ready,
        CancellationToken cancellation)
    {
        try
        {
            foreach (SignalBlock<int> block in blocks)
            {
                int[] buffer = ArrayPool<int>.Shared.Rent(block.Samples.Length);
                block.Samples.CopyTo(buffer);
                ready.Add((block with { Samples = buffer.AsMemory(0, block.Samples.Length) }, buffer), cancellation);
            }
        }
        finally
        {
            ready.CompleteAdding();
        }
    }
}
