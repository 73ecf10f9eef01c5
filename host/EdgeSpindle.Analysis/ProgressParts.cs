namespace EdgeSpindle.Analysis;

/// <summary>Divides progress among the parts of a job.</summary>
public static class ProgressParts
{
    /// <summary>The progress of one, or a few, of several equal parts that run in order.</summary>
    public static IProgress<double>? Part(this IProgress<double>? whole, int index, int count, int width = 1) =>
        whole is null ? null : new Relay(done => whole.Report((index + (done * width)) / count));

    /// <summary>The progress of each of several equal parts that run at once.</summary>
    public static IProgress<double>?[] Split(this IProgress<double>? whole, int count)
    {
        double[] done = new double[count];
        double sum = 0;
        var gate = new Lock();
        return
        [
            .. Enumerable.Range(0, count).Select(index => whole is null ? null : new Relay(part =>
            {
                lock (gate)
                {
                    sum += part - done[index];
                    done[index] = part;
                    whole.Report(sum / count);
                }
            })),
        ];
    }

    private sealed class Relay(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
