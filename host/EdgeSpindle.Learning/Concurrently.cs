using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using EdgeSpindle.Analysis;

namespace EdgeSpindle.Learning;

/// <summary>Independent jobs on all cores.</summary>
internal static class Concurrently
{
    // A training job holds a few hundred megabytes, so a machine with many cores does not run one on each.
    private const int MaxJobs = 8;

    /// <summary>
    /// The results in the order of the items. A failure surfaces as that of the earliest item that failed.
    /// </summary>
    public static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items, IProgress<double>? progress, Func<T, IProgress<double>?, TResult> job)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        IProgress<double>?[] parts = progress.Split(items.Count);
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, MaxJobs) },
            (index, loop) =>
            {
                try
                {
                    results[index] = job(items[index], parts[index]);
                    parts[index]?.Report(1);
                }
                catch (Exception exception)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(exception);
                    loop.Break();
                }
            });
        failures.FirstOrDefault(failure => failure is not null)?.Throw();
        return results;
    }
}
