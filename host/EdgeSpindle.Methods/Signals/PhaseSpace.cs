using System.Numerics.Tensors;

namespace EdgeSpindle.Methods.Signals;

/// <summary>A delay embedding: point i is the samples i, i + delay, i + 2 delay and so on.</summary>
public sealed record PhaseSpace(int Dimensions, int DelaySamples)
{
    // Neighbours closer than this share of the signal's range are apart by rounding alone.
    private const float NoiseShare = 1e-4f;

    // A replacement is near if it is within this share of the range, and in line within about 0.3 rad.
    private const float NearShare = 0.1f;
    private const float InLineCosine = 0.95f;

    /// <summary>
    /// Wolf's estimate, in nats per sample. It follows a neighbour of the trajectory for a while, notes how much the
    /// distance grew, and replaces it: by the nearest point in the same direction, or else by the nearest of all.
    /// </summary>
    /// <param name="samples">The signal.</param>
    /// <param name="evolveSamples">How long a neighbour is followed.</param>
    /// <param name="apartSamples">A neighbour is more than this far away in time, so on another orbit.</param>
    public double LargestLyapunov(ReadOnlySpan<float> samples, int evolveSamples, int apartSamples)
    {
        int starts = Points(samples) - evolveSamples;
        float range = TensorPrimitives.Max(samples) - TensorPrimitives.Min(samples);
        (float noise, float near) = (MathF.Pow(NoiseShare * range, 2), MathF.Pow(NearShare * range, 2));
        Span<float> squares = stackalloc float[starts], along = stackalloc float[starts];
        Span<float> offsets = stackalloc float[starts], direction = stackalloc float[Dimensions];
        (double growth, int followed) = (0, 0);
        for (int here = 0; here < starts; here += evolveSamples)
        {
            squares.Clear();
            along.Clear();
            for (int d = 0; d < Dimensions; d++)
            {
                ReadOnlySpan<float> axis = samples.Slice(d * DelaySamples, starts);
                TensorPrimitives.Subtract(axis, axis[here], offsets);
                TensorPrimitives.MultiplyAdd(offsets, offsets, squares, squares);
                TensorPrimitives.MultiplyAdd(offsets, direction[d], along, along);
            }

            float inLine = InLineCosine * InLineCosine * TensorPrimitives.SumOfSquares(direction);
            (int nearest, float least, int aligned, float leastAligned) = (-1, float.MaxValue, -1, near);
            for (int i = 0; i < starts; i++)
            {
                float square = squares[i];
                if ((square < least || square < leastAligned) && square > noise && Math.Abs(i - here) > apartSamples)
                {
                    (nearest, least) = square < least ? (i, square) : (nearest, least);
                    if (square < leastAligned && along[i] * along[i] >= inLine * square)
                    {
                        (aligned, leastAligned) = (i, square);
                    }
                }
            }

            int neighbour = aligned >= 0 ? aligned : nearest;
            if (neighbour >= 0)
            {
                for (int d = 0; d < Dimensions; d++)
                {
                    int later = evolveSamples + (d * DelaySamples);
                    direction[d] = samples[neighbour + later] - samples[here + later];
                }

                growth += Math.Log(Math.Max(TensorPrimitives.SumOfSquares(direction), noise) / squares[neighbour]) / 2;
                followed += evolveSamples;
            }
        }

        return growth / Math.Max(followed, 1);
    }

    /// <summary>-Σ q ln q, over the shares q of the points in each cell of a grid across the signal's range.</summary>
    public double Entropy(ReadOnlySpan<float> samples, int cellsPerAxis)
    {
        float lowest = TensorPrimitives.Min(samples);
        float scale = cellsPerAxis / (TensorPrimitives.Max(samples) - lowest);
        Span<int> counts = stackalloc int[(int)Math.Pow(cellsPerAxis, Dimensions)];
        int points = Points(samples);
        for (int i = 0; i < points; i++)
        {
            int cell = 0;
            for (int d = 0; d < Dimensions; d++)
            {
                int step = (int)((samples[i + (d * DelaySamples)] - lowest) * scale);
                cell = (cell * cellsPerAxis) + Math.Min(step, cellsPerAxis - 1);
            }

            counts[cell]++;
        }

        double entropy = 0;
        foreach (int count in counts)
        {
            entropy -= count > 0 ? count * Math.Log((double)count / points) / points : 0;
        }

        return entropy;
    }

    private int Points(ReadOnlySpan<float> samples) => samples.Length - ((Dimensions - 1) * DelaySamples);
}
