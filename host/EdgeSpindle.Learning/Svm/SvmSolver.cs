namespace EdgeSpindle.Learning.Svm;

/// <summary>
/// Solves the soft-margin SVM with a cost for each row, by sequential minimal optimisation with second-order choice
/// of pairs. It works on β = α·y, where the problem is: minimise ½ βᵀKβ - yᵀβ, with Σβ = 0 and each β in a box.
/// </summary>
public sealed class SvmSolver
{
    private const double LeastCurvature = 1e-12;
    private readonly KernelCache _cache;
    private readonly float[] _diagonal;
    private readonly double[] _targets, _lower, _upper, _beta;

    // y - Kβ: the negative gradient, and what the bias would have to be to put each row on its margin.
    private readonly double[] _residuals;

    private SvmSolver(KernelCache cache, IReadOnlyList<bool> positive, IReadOnlyList<double> costs)
    {
        _cache = cache;
        _diagonal = [.. Enumerable.Range(0, positive.Count).Select(cache.Kernel.Diagonal)];
        _targets = [.. positive.Select(isPositive => isPositive ? 1.0 : -1.0)];
        _lower = [.. positive.Zip(costs, (isPositive, cost) => isPositive ? 0 : -cost)];
        _upper = [.. positive.Zip(costs, (isPositive, cost) => isPositive ? cost : 0)];
        _beta = new double[positive.Count];
        _residuals = [.. _targets];
    }

    /// <param name="cache">The kernel of the training rows.</param>
    /// <param name="positive">Each row's class.</param>
    /// <param name="costs">Each row's C, that is the common C times its weight. Zero leaves the row out.</param>
    /// <param name="tolerance">The largest violation of the optimality conditions that may remain.</param>
    public static SvmSolution Solve(
        KernelCache cache, IReadOnlyList<bool> positive, IReadOnlyList<double> costs, double tolerance = 1e-3)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(positive.Count, cache.Kernel.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(costs.Count, cache.Kernel.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        var solver = new SvmSolver(cache, positive, costs);
        (int up, double highest, double lowest) = solver.FindViolation();
        while (highest - lowest > tolerance)
        {
            solver.Step(up);
            (up, highest, lowest) = solver.FindViolation();
        }

        return solver.ToSolution(highest, lowest);
    }

    /// <summary>
    /// The highest residual among rows whose β may rise, and the lowest among those whose β may fall.
    /// </summary>
    private (int Up, double Highest, double Lowest) FindViolation()
    {
        (int up, double highest, double lowest) = (-1, double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0; i < _beta.Length; i++)
        {
            double residual = _residuals[i];
            if (residual > highest && _beta[i] < _upper[i])
            {
                (up, highest) = (i, residual);
            }

            if (residual < lowest && _beta[i] > _lower[i])
            {
                lowest = residual;
            }
        }

        return (up, highest, lowest);
    }

    private void Step(int up)
    {
        float[] upRow = _cache.Row(up);
        (int down, double bestGain, double step) = (-1, double.NegativeInfinity, 0);
        for (int i = 0; i < _beta.Length; i++)
        {
            double slope = _residuals[up] - _residuals[i];
            if (_beta[i] > _lower[i] && slope > 0)
            {
                double curvature = Math.Max(_diagonal[up] + _diagonal[i] - (2.0 * upRow[i]), LeastCurvature);
                if (slope * slope > bestGain * curvature)
                {
                    (down, bestGain, step) = (i, slope * slope / curvature, slope / curvature);
                }
            }
        }

        double roomUp = _upper[up] - _beta[up];
        double roomDown = _beta[down] - _lower[down];
        step = Math.Min(step, Math.Min(roomUp, roomDown));
        _beta[up] = step == roomUp ? _upper[up] : _beta[up] + step;
        _beta[down] = step == roomDown ? _lower[down] : _beta[down] - step;

        float[] downRow = _cache.Row(down);
        for (int i = 0; i < _residuals.Length; i++)
        {
            _residuals[i] -= step * ((double)upRow[i] - downRow[i]);
        }
    }

    private SvmSolution ToSolution(double highest, double lowest)
    {
        // Rows strictly inside their box lie on the margin. Without any, the bias is anywhere between the two bounds.
        double[] onMargin = [.. _residuals.Where((_, i) => _beta[i] > _lower[i] && _beta[i] < _upper[i])];
        double bias =
            (onMargin.Length > 0 ? onMargin : [highest, lowest]).Where(double.IsFinite).DefaultIfEmpty().Average();
        double objective = -0.5 * _beta.Select((beta, i) => beta * (_targets[i] + _residuals[i])).Sum();
        return new SvmSolution(
            _beta, bias, objective, [.. _targets.Zip(_residuals, (y, residual) => y - residual + bias)]);
    }
}
