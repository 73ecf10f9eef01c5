using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Svm;

/// <summary>Backward elimination: train, drop the features that move the SVM's output least, and train again.</summary>
public static class SaliencyElimination
{
    private const double Cost = 3;

    // Each step drops this share of the features that are left, and at least one.
    private const double DroppedShare = 0.15;

    /// <summary>From all columns of standardised examples down to the fewest, with the machines on each set.</summary>
    public static IEnumerable<(int[] Columns, GaussianSvm[] Machines)> Steps(Examples examples, int fewest)
    {
        int[] columns = [.. Enumerable.Range(0, examples.Features.Width)];
        while (true)
        {
            Examples picked = examples.WithColumns(columns);
            GaussianSvm[] machines = GaussianSvm.Train(picked, Cost);
            yield return (columns, machines);
            if (columns.Length <= fewest)
            {
                yield break;
            }

            int kept = Math.Max(fewest, columns.Length - Math.Max(1, (int)(DroppedShare * columns.Length)));
            columns =
            [
                .. columns.Zip(Saliencies(machines, picked.Features)).OrderByDescending(column => column.Second)
                    .Take(kept).Select(column => column.First).Order(),
            ];
        }
    }

    /// <summary>For each feature, the mean over the rows of |∂f/∂x|, summed over the machines.</summary>
    public static double[] Saliencies(IEnumerable<GaussianSvm> machines, FeatureTable rows)
    {
        double[] saliencies = new double[rows.Width];
        float[] gradient = new float[rows.Width];
        foreach (GaussianSvm machine in machines)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                machine.Evaluate(rows[row], gradient);
                for (int i = 0; i < gradient.Length; i++)
                {
                    saliencies[i] += Math.Abs(gradient[i]) / rows.Count;
                }
            }
        }

        return saliencies;
    }
}
