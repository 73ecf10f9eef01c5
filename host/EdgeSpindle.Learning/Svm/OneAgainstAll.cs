using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Svm;

/// <summary>One SVM for each output of a set of examples, on one kernel cache.</summary>
public static class OneAgainstAll
{
    /// <param name="examples">Labels and weights.</param>
    /// <param name="rows">The examples that the kernel covers, in its order.</param>
    /// <param name="kernel">Their kernel.</param>
    /// <param name="cost">C for a row of weight 1.</param>
    public static SvmSolution[] Solve(Examples examples, IReadOnlyList<int> rows, IKernelMatrix kernel, double cost)
    {
        var cache = new KernelCache(kernel);
        double[] costs = [.. rows.Select(row => cost * examples.Weights[row])];
        return
        [
            .. Enumerable.Range(0, examples.Outputs).Select(
                output => SvmSolver.Solve(cache, [.. rows.Select(row => examples.IsPositive(row, output))], costs)),
        ];
    }
}
