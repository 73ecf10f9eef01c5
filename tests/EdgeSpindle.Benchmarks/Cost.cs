namespace EdgeSpindle.Benchmarks;

/// <summary>Time by the clock, processor time (user and system, all threads) and peak resident memory.</summary>
internal sealed record Cost(double WallS, double CpuS, double PeakMb)
{
    /// <summary>Each figure's median.</summary>
    public static Cost Median(IReadOnlyCollection<Cost> runs)
    {
        return new Cost(Of(run => run.WallS), Of(run => run.CpuS), Of(run => run.PeakMb));

        double Of(Func<Cost, double> figure) => MathNet.Numerics.Statistics.Statistics.Median(runs.Select(figure));
    }

    /// <summary>How many times as long this took as another.</summary>
    public string Over(Cost other) => $"{WallS / other.WallS,7:F1} x wall {CpuS / other.CpuS,7:F1} x CPU";

    public override string ToString() => $"{WallS,7:F2} s wall {CpuS,7:F2} s CPU {PeakMb,6:F0} MB";
}
