using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace EdgeSpindle.Methods.Ssa.Decomposition;

/// <summary>The sum of the atoms' Wigner distributions, each weighted by its energy: no cross terms arise.</summary>
public static class WignerMap
{
    /// <summary>The energy in each cell, by row and column. Integrating over cells loses no thin atom.</summary>
    /// <param name="atoms">Fitted to a stretch.</param>
    /// <param name="length">The stretch's samples, which the columns divide.</param>
    /// <param name="topFrequency">In cycles per sample. The rows divide it, from 0 up.</param>
    /// <param name="columns">The map's width.</param>
    /// <param name="rows">The map's height.</param>
    public static double[][] Of(IEnumerable<GaborAtom> atoms, int length, double topFrequency, int columns, int rows)
    {
        double[][] map = [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];
        foreach (GaborAtom atom in atoms)
        {
            // W = 2 exp(-2π (t² / s² + s² f²)) is a normal density in each direction. An atom's energy is that
            // within the stretch, and a real atom has a mirror image below 0 Hz.
            double[] times = Shares(atom.Centre + 0.5, atom.Scale, (double)length / columns, columns);
            TensorPrimitives.Multiply(times, atom.Energy / times.Sum(), times.AsSpan());
            double[] above = Shares(atom.Frequency, 1 / atom.Scale, topFrequency / rows, rows);
            double[] mirrored = Shares(-atom.Frequency, 1 / atom.Scale, topFrequency / rows, rows);
            for (int row = 0; row < rows; row++)
            {
                TensorPrimitives.MultiplyAdd<double>(times, above[row] + mirrored[row], map[row], map[row]);
            }
        }

        return map;
    }

    private static double[] Shares(double centre, double scale, double cell, int cells)
    {
        double deviation = scale / (2 * Math.Sqrt(Math.PI));
        double[] below = [.. Enumerable.Range(0, cells + 1).Select(edge => Normal.CDF(centre, deviation, edge * cell))];
        return [.. below.Zip(below.Skip(1), (from, to) => to - from)];
    }
}
