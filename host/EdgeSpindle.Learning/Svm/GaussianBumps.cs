using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EdgeSpindle.Learning.Svm;

/// <summary>
/// exp(-γ |point - centre|²) for many centres at once. They are held in tiles of four vectors, feature by feature, so
/// that memory is read once and in order while the sums stay in registers.
/// </summary>
internal sealed class GaussianBumps
{
    private const int TileVectors = 4;
    private readonly Vector<float>[] _tiles;
    private readonly Vector<float>[] _scaledNorms;
    private readonly float _gamma;

    public GaussianBumps(int count, int width, Func<int, ReadOnlySpan<float>> centre, float gamma)
    {
        int tileRows = TileVectors * Vector<float>.Count;
        _gamma = gamma;
        _scaledNorms = new Vector<float>[(count + tileRows - 1) / tileRows * TileVectors];
        _tiles = new Vector<float>[_scaledNorms.Length * width];
        Span<float> norms = MemoryMarshal.Cast<Vector<float>, float>(_scaledNorms.AsSpan());
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<float> features = centre(row);
            norms[row] = -gamma * TensorPrimitives.SumOfSquares(features);
            Span<float> tile = MemoryMarshal.Cast<Vector<float>, float>(
                _tiles.AsSpan(row / tileRows * TileVectors * width, TileVectors * width));
            for (int i = 0; i < width; i++)
            {
                tile[(i * tileRows) + (row % tileRows)] = features[i];
            }
        }
    }

    /// <summary>Fills <paramref name="values"/>, which has one place for each centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(ReadOnlySpan<float> point, Span<float> values)
    {
        Span<float> weights = stackalloc float[point.Length];
        TensorPrimitives.Multiply(point, 2 * _gamma, weights);
        var own = new Vector<float>(-_gamma * TensorPrimitives.SumOfSquares(point));
        Span<Vector<float>> sums = stackalloc Vector<float>[TileVectors];
        ReadOnlySpan<float> exponents = MemoryMarshal.Cast<Vector<float>, float>(sums);
        ReadOnlySpan<Vector<float>> tiles = _tiles;
        for (int first = 0; first < _scaledNorms.Length; first += TileVectors)
        {
            Vector<float> a = _scaledNorms[first] + own, b = _scaledNorms[first + 1] + own;
            Vector<float> c = _scaledNorms[first + 2] + own, d = _scaledNorms[first + 3] + own;
            foreach (float weight in weights)
            {
                var factor = new Vector<float>(weight);
                d += tiles[3] * factor;
                c += tiles[2] * factor;
                b += tiles[1] * factor;
                a += tiles[0] * factor;
                tiles = tiles[TileVectors..];
            }

            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
            Span<float> rest = values[(first * Vector<float>.Count)..];
            exponents[..Math.Min(exponents.Length, rest.Length)].CopyTo(rest);
        }

        FlushedExp.Apply(values);
    }
}
