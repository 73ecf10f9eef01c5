using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Learning.Compact;

/// <summary>
/// Replaces the support vectors of several SVMs, on a Gaussian kernel of unit width, by a few centres.
/// </summary>
public static class SharedBasis
{
    private const int Rounds = 10;
    private const double RidgePerRow = 1e-4;

    /// <summary>
    /// The centres are the k-means of the support vectors, each weighted by its coefficients. The weights are the
    /// least-squares fit of the exact decisions at the training rows.
    /// </summary>
    public static (float[][] Centres, float[][] Weights) Compress(
        FeatureTable rows, IReadOnlyList<SvmSolution> exact, int centreCount, Random random)
    {
        float[] masses = [.. Enumerable.Range(0, rows.Count).Select(
            row => (float)exact.Sum(svm => Math.Abs(svm.Coefficients[row])))];
        float[][] centres = Cluster(rows, masses, centreCount, random);

        Matrix<double> design = Matrix<double>.Build.DenseOfRows(Enumerable.Range(0, rows.Count).Select(
            row => CompactSvm.Expand(rows[row].ToArray(), centres).Select(value => (double)value)));
        Matrix<double> ridge = Matrix<double>.Build.DenseDiagonal(design.ColumnCount, RidgePerRow * rows.Count);
        Matrix<double> decisions = Matrix<double>.Build.DenseOfColumnArrays(exact.Select(svm => svm.Decisions));
        Matrix<double> weights = (design.TransposeThisAndMultiply(design) + ridge).Cholesky()
            .Solve(design.TransposeThisAndMultiply(decisions));
        return (centres, weights.ToSingle().ToColumnArrays());
    }

    private static float[][] Cluster(FeatureTable rows, float[] masses, int count, Random random)
    {
        int[] support = [.. Enumerable.Range(0, rows.Count).Where(row => masses[row] > 0).DefaultIfEmpty()];
        random.Shuffle(support);
        float[][] centres = [.. Enumerable.Range(0, count).Select(i => rows[support[i % support.Length]].ToArray())];
        for (int round = 0; round < Rounds && count > 0; round++)
        {
            foreach (IGrouping<int, int> members in support.Where(row => masses[row] > 0).ToLookup(Nearest))
            {
                float[] centre = centres[members.Key];
                float total = members.Sum(row => masses[row]);
                Array.Clear(centre);
                foreach (int row in members)
                {
                    TensorPrimitives.MultiplyAdd(rows[row], masses[row] / total, centre, centre);
                }
            }
        }

        return centres;

        int Nearest(int row) => Enumerable.Range(0, count).MinBy(i => TensorPrimitives.Distance(rows[row], centres[i]));
    }
}
