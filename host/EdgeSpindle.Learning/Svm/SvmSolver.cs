using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EdgeSpindle.Learning.Svm;

/// <summary>
/// Solves the soft-margin SVM with a cost for each row, by sequential minimal optimisation with second-order choice
/// of pairs. It works on β = α·y, where the problem is: minimise ½ βᵀKβ - yᵀβ, with Σβ = 0 and each β in a box.
/// One thread does it and ties go to the first row, so the result depends on neither the cores nor the cache.
/// </summary>
public sealed class SvmSolver
{
    // Above a single-precision kernel's rounding error. Below it, two nearly equal rows overshoot without end.
    private const double LeastCurvature = 1e-4;

    // Shrinking is considered this often, and pays once it leaves a third of the rows or fewer.
    private const int StepsPerShrink = 500;
    private const int ShrinkFactor = 3;
    private const long ShrunkCacheBytes = 64 << 20;

    private readonly KernelCache _cache;
    private readonly double[] _lower, _upper, _beta;

    // These are as long as the cache's rows. The residual y - Kβ is the negative gradient, and what the bias would
    // have to be to put the row on its margin. A bar is 0 where β may move that way, and infinite elsewhere.
    private readonly double[] _diagonal, _residuals, _riseBars, _fallBars;

    // The highest residual among rows whose β may rise, with its row, and the lowest among those whose β may fall.
    private double _highest, _lowest;
    private int _up;

    private SvmSolver(KernelCache cache, double[] lower, double[] upper, double[] beta, double[] residuals)
    {
        (_cache, _lower, _upper, _beta) = (cache, lower, upper, beta);
        _diagonal = new double[cache.RowLength];
        _residuals = [.. residuals, .. new double[cache.RowLength - beta.Length]];
        _riseBars = [.. Enumerable.Repeat(double.PositiveInfinity, cache.RowLength)];
        _fallBars = [.. _riseBars];
        for (int row = 0; row < beta.Length; row++)
        {
            _diagonal[row] = cache.Kernel.Diagonal(row);
            SetBeta(row, beta[row]);
        }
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
        double[] targets = [.. positive.Select(isPositive => isPositive ? 1.0 : -1.0)];
        var solver = new SvmSolver(
            cache,
            [.. positive.Zip(costs, (isPositive, cost) => isPositive ? 0 : -cost)],
            [.. positive.Zip(costs, (isPositive, cost) => isPositive ? cost : 0)],
            new double[targets.Length],
            targets);
        solver.Minimise(tolerance);
        return solver.ToSolution(targets);
    }

    private static Span<Vector<T>> Vectors<T>(T[] values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values.AsSpan());

    private void Minimise(double tolerance)
    {
        FindViolation();
        for (long steps = 1; _highest - _lowest > tolerance; steps++)
        {
            if (steps % StepsPerShrink != 0 || !TrySolveShrunk(tolerance))
            {
                Step();
            }

            FindViolation();
        }
    }

    /// <summary>
    /// Most rows soon rest on a bound, outside every violating pair. This solves the problem of the others, and then
    /// brings all residuals up to date, so that a row set aside wrongly is found again.
    /// </summary>
    private bool TrySolveShrunk(double tolerance)
    {
        int[] rows =
        [
            .. Enumerable.Range(0, _beta.Length).Where(
                row => _residuals[row] - _riseBars[row] >= _lowest || _residuals[row] + _fallBars[row] <= _highest),
        ];
        if (rows.Length * ShrinkFactor > _beta.Length)
        {
            return false;
        }

        var cache = new KernelCache(new PartOfKernel(_cache, rows), ShrunkCacheBytes);
        var shrunk = new SvmSolver(cache, Pick(_lower), Pick(_upper), Pick(_beta), Pick(_residuals));

        // Going all the way at once would polish a solution that the rows set aside may still overturn.
        shrunk.Minimise(Math.Max(tolerance, (_highest - _lowest) / 10));
        foreach ((int row, double beta) in rows.Zip(shrunk._beta))
        {
            if (beta != _beta[row])
            {
                Move(row, beta);
            }
        }

        return true;

        double[] Pick(double[] values) => Array.ConvertAll(rows, row => values[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindViolation()
    {
        Span<Vector<double>> residuals = Vectors(_residuals), rise = Vectors(_riseBars), fall = Vectors(_fallBars);
        var highest = new RunningMaximum();
        var lowest = new Vector<double>(double.PositiveInfinity);
        for (int i = 0; i < residuals.Length; i++)
        {
            highest.Add(residuals[i] - rise[i]);
            lowest = Vector.MinNative(lowest, residuals[i] + fall[i]);
        }

        (_up, _highest) = highest.Result();
        _lowest = double.PositiveInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            _lowest = Math.Min(_lowest, lowest[lane]);
        }
    }

    private void Step()
    {
        int up = _up;
        float[] upRow = _cache.Row(up);
        int down = FindPartner(upRow);
        double curvature = Math.Max(_diagonal[up] + _diagonal[down] - (2.0 * upRow[down]), LeastCurvature);
        double roomUp = _upper[up] - _beta[up];
        double roomDown = _beta[down] - _lower[down];
        double step = Math.Min((_highest - _residuals[down]) / curvature, Math.Min(roomUp, roomDown));
        Move(up, step == roomUp ? _upper[up] : _beta[up] + step);
        Move(down, step == roomDown ? _lower[down] : _beta[down] - step);
    }

    /// <summary>The row whose β, falling as the highest one's rises, would lower the objective most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindPartner(float[] upRow)
    {
        Span<Vector<double>> residuals = Vectors(_residuals), fall = Vectors(_fallBars), diagonal = Vectors(_diagonal);
        Span<Vector<float>> kernel = Vectors(upRow);
        Vector<double> highest = new(_highest), own = new(_diagonal[_up]), least = new(LeastCurvature);
        var best = new RunningMaximum();
        for (int i = 0; i < residuals.Length; i++)
        {
            Vector<double> between = (i & 1) == 0 ? Vector.WidenLower(kernel[i / 2]) : Vector.WidenUpper(kernel[i / 2]);
            Vector<double> slope = Vector.MaxNative(highest - residuals[i] - fall[i], Vector<double>.Zero);
            best.Add(slope * slope / Vector.MaxNative(own + diagonal[i] - between - between, least));
        }

        return best.Result().Index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int row, double beta)
    {
        var change = new Vector<double>(beta - _beta[row]);
        SetBeta(row, beta);
        Span<Vector<double>> residuals = Vectors(_residuals);
        Span<Vector<float>> kernel = Vectors(_cache.Row(row));
        for (int i = 0; i < kernel.Length; i++)
        {
            residuals[2 * i] -= change * Vector.WidenLower(kernel[i]);
            residuals[(2 * i) + 1] -= change * Vector.WidenUpper(kernel[i]);
        }
    }

    private void SetBeta(int row, double beta)
    {
        _beta[row] = beta;
        _riseBars[row] = beta < _upper[row] ? 0 : double.PositiveInfinity;
        _fallBars[row] = beta > _lower[row] ? 0 : double.PositiveInfinity;
    }

    private SvmSolution ToSolution(double[] targets)
    {
        // Rows strictly inside their box lie on the margin. Without any, the bias is anywhere between the two bounds.
        double[] onMargin = [.. _residuals.Where((_, i) => _riseBars[i] == 0 && _fallBars[i] == 0)];
        double bias =
            (onMargin.Length > 0 ? onMargin : [_highest, _lowest]).Where(double.IsFinite).DefaultIfEmpty().Average();
        double objective = -0.5 * _beta.Select((beta, i) => beta * (targets[i] + _residuals[i])).Sum();
        return new SvmSolution(
            _beta, bias, objective, [.. targets.Zip(_residuals, (y, residual) => y - residual + bias)]);
    }

    private sealed class PartOfKernel(KernelCache whole, int[] rows) : IKernelMatrix
    {
        public int Count => rows.Length;

        public float Diagonal(int row) => whole.Kernel.Diagonal(rows[row]);

        public void ComputeRow(int row, Span<float> values)
        {
            float[] all = whole.Row(rows[row]);
            for (int i = 0; i < rows.Length; i++)
            {
                values[i] = all[rows[i]];
            }
        }
    }
}
