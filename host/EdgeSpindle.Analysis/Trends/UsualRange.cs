namespace EdgeSpindle.Analysis.Trends;

/// <summary>The middle 80 % of a figure over a person's nights.</summary>
public sealed record UsualRange(double Low, double Median, double High)
{
    public const int LeastNights = 5;

    /// <summary>Percentiles as NumPy interpolates them. Null with too few values; NaN is no value.</summary>
    public static UsualRange? Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        return sorted.Length < LeastNights ? null : new UsualRange(At(0.1), At(0.5), At(0.9));

        double At(double share)
        {
            double place = share * (sorted.Length - 1);
            return sorted[(int)place] + ((sorted[(int)place + 1] - sorted[(int)place]) * (place % 1));
        }
    }
}
