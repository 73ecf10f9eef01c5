using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Svm;

namespace EdgeSpindle.Learning.Compact;

/// <summary>
/// The weighted mean squared hinge loss of a <see cref="CompactSvm"/> on a batch of scaled rows, and its gradient.
/// Every buffer holds one quantity for the whole batch, so all the work is long vector loops.
/// </summary>
public sealed class HingeGradient
{
    private readonly CompactSvm _svm;
    private readonly float[][] _inputs, _hidden, _hiddenSlopes, _scoreSlopes;
    private readonly float[] _norms, _kernelSlopeSum;

    public HingeGradient(CompactSvm svm, int batchRows)
    {
        _svm = svm;
        _inputs = Buffers(svm.Scaler.Means.Length);
        _hidden = Buffers(svm.Weights[0].Length);
        _hiddenSlopes = Buffers(svm.Weights[0].Length - 1);
        _scoreSlopes = Buffers(svm.Weights.Length);
        _norms = new float[batchRows];
        _kernelSlopeSum = new float[batchRows];
        Array.Fill(_hidden[^1], 1);
        Projection = ZerosLike(svm.Projection);
        Centres = ZerosLike(svm.Centres);
        Weights = ZerosLike(svm.Weights);

        float[][] Buffers(int count) => [.. Enumerable.Range(0, count).Select(_ => new float[batchRows])];
    }

    public float[][] Projection { get; }

    public float[][] Centres { get; }

    public float[][] Weights { get; }

    internal static float[][] ZerosLike(float[][] matrix) => [.. matrix.Select(row => new float[row.Length])];

    /// <summary>Fills the three gradients, and returns the loss.</summary>
    public double Compute(Examples examples, ReadOnlySpan<int> rows)
    {
        for (int b = 0; b < rows.Length; b++)
        {
            Span<float> row = examples.Features[rows[b]];
            for (int i = 0; i < row.Length; i++)
            {
                _inputs[i][b] = row[i];
            }
        }

        Forward();
        double loss = 0;
        for (int output = 0; output < _scoreSlopes.Length; output++)
        {
            float[] scores = _scoreSlopes[output];
            for (int b = 0; b < rows.Length; b++)
            {
                float sign = examples.IsPositive(rows[b], output) ? 1 : -1;
                float shortfall = Math.Max(0, 1 - (sign * scores[b]));
                float weight = examples.Weights[rows[b]] / rows.Length;
                loss += weight * shortfall * shortfall;
                scores[b] = -2 * weight * sign * shortfall;
            }
        }

        Backward();
        return loss;
    }

    private static void AddScaled(float[] sum, float[] values, float factor) =>
        TensorPrimitives.MultiplyAdd(values, factor, sum, sum);

    private static void Combine(float[] sum, float[][] buffers, float[] factors)
    {
        Array.Clear(sum);
        for (int i = 0; i < factors.Length; i++)
        {
            AddScaled(sum, buffers[i], factors[i]);
        }
    }

    private static void Correlate(float[] products, float[][] buffers, float[] slopes)
    {
        for (int i = 0; i < products.Length; i++)
        {
            products[i] = TensorPrimitives.Dot(buffers[i], slopes);
        }
    }

    private void Forward()
    {
        int dimensions = _svm.Projection.Length;
        Array.Clear(_norms);
        for (int d = 0; d < dimensions; d++)
        {
            Combine(_hidden[d], _inputs, _svm.Projection[d]);
            TensorPrimitives.MultiplyAdd(_hidden[d], _hidden[d], _norms, _norms);
        }

        for (int c = 0; c < _svm.Centres.Length; c++)
        {
            // -|z - c|² = 2 z·c - |z|² - |c|²
            float[] kernel = _hidden[dimensions + c];
            Combine(kernel, _hidden, _svm.Centres[c]);
            TensorPrimitives.Multiply(kernel, 2, kernel);
            TensorPrimitives.Subtract(kernel, _norms, kernel);
            TensorPrimitives.Subtract(kernel, TensorPrimitives.SumOfSquares(_svm.Centres[c]), kernel);
            FlushedExp.Apply(kernel);
        }

        for (int output = 0; output < _scoreSlopes.Length; output++)
        {
            Combine(_scoreSlopes[output], _hidden, _svm.Weights[output]);
        }
    }

    private void Backward()
    {
        int dimensions = _svm.Projection.Length;
        Array.ForEach(_hiddenSlopes, slopes => Array.Clear(slopes));
        for (int output = 0; output < _scoreSlopes.Length; output++)
        {
            Correlate(Weights[output], _hidden, _scoreSlopes[output]);
            for (int h = 0; h < _hiddenSlopes.Length; h++)
            {
                AddScaled(_hiddenSlopes[h], _scoreSlopes[output], _svm.Weights[output][h]);
            }
        }

        // With a the slope at a kernel's exponent, the slope at z is 2a (c - z), and that at c its opposite.
        Array.Clear(_kernelSlopeSum);
        for (int c = 0; c < _svm.Centres.Length; c++)
        {
            float[] centre = _svm.Centres[c];
            float[] slopes = _hiddenSlopes[dimensions + c];
            TensorPrimitives.Multiply(slopes, _hidden[dimensions + c], slopes);
            TensorPrimitives.Multiply(slopes, 2, slopes);
            AddScaled(_kernelSlopeSum, slopes, -1);
            Correlate(Centres[c], _hidden, slopes);
            AddScaled(Centres[c], centre, -TensorPrimitives.Sum(slopes));
            for (int d = 0; d < dimensions; d++)
            {
                AddScaled(_hiddenSlopes[d], slopes, centre[d]);
            }
        }

        for (int d = 0; d < dimensions; d++)
        {
            TensorPrimitives.MultiplyAdd(_hidden[d], _kernelSlopeSum, _hiddenSlopes[d], _hiddenSlopes[d]);
            Correlate(Projection[d], _inputs, _hiddenSlopes[d]);
        }
    }
}
