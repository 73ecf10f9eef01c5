namespace EdgeSpindle.Reports.Page.Drawing;

public static class Histogram
{
    /// <summary>Counts in equal bins along an axis. Values past its ends go into the outer bins.</summary>
    public static Chart Of(IEnumerable<double> values, Axis axis, double binWidth, string style)
    {
        double[] counts = new double[(int)Math.Round((axis.Max - axis.Min) / binWidth)];
        foreach (double value in values)
        {
            counts[Math.Min((int)(axis.Share(value) * counts.Length + 1e-9), counts.Length - 1)]++;
        }

        return new Chart(axis, Axis.Above(counts, atLeast: 4)).Boxes(
            counts.Select((count, bin) =>
                (axis.Min + (bin + 0.06) * binWidth, axis.Min + (bin + 0.94) * binWidth, 0.0, count)),
            style);
    }
}
