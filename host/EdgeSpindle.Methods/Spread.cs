using MathNet.Numerics.Statistics;

namespace EdgeSpindle.Methods;

/// <summary>A figure over several trials. The deviation of a single trial is NaN, and so is all of none.</summary>
public readonly record struct Spread(double Mean, double Deviation)
{
    /// <summary>Leaves out the trials that had nothing to count.</summary>
    public static Spread Of(IEnumerable<double> values)
    {
        double[] counted = [.. values.Where(double.IsFinite)];
        return new Spread(counted.Mean(), counted.StandardDeviation());
    }
}
