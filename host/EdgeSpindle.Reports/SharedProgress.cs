namespace EdgeSpindle.Reports;

/// <summary>Adds up the progress of equal parts of a job, which may run at the same time.</summary>
internal sealed class SharedProgress(IProgress<double>? whole, int parts)
{
    private readonly double[] _done = new double[parts];
    private readonly Lock _gate = new();
    private double _sum;

    public IProgress<double> Part(int part) => new Share(this, part);

    private void Report(int part, double value)
    {
        lock (_gate)
        {
            _sum += value - _done[part];
            _done[part] = value;
            whole?.Report(_sum / parts);
        }
    }

    private sealed class Share(SharedProgress owner, int part) : IProgress<double>
    {
        public void Report(double value) => owner.Report(part, value);
    }
}
