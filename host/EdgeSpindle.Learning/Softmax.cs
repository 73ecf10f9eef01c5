namespace EdgeSpindle.Learning;

/// <summary>Turns a score for each class into probabilities. Sharpness is the factor on the scores.</summary>
public static class Softmax
{
    public static double Share(float[] scores, int index, double sharpness) =>
        1 / scores.Sum(score => Math.Exp(sharpness * (score - scores[index])));

    /// <summary>
    /// The candidate under which the labels are likeliest. A floor on each share bounds what one row can decide.
    /// </summary>
    public static float FitSharpness(
        IReadOnlyList<(float[] Scores, int Label)> rows, IEnumerable<double> candidates, double floor = 0) =>
        (float)candidates.MaxBy(
            sharpness => rows.Sum(row => Math.Log(floor + Share(row.Scores, row.Label, sharpness))));
}
