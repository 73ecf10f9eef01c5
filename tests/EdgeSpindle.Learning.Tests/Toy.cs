using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Learning.Tests;

/// <summary>Small synthetic learning problems.</summary>
internal static class Toy
{
    /// <summary>Concentric rings in the first two of four features, which no linear classifier separates.</summary>
    public static Examples Rings(int count, int classes, int seed)
    {
        var random = new Random(seed);
        var examples = new Examples(4, classes);
        for (int i = 0; i < count; i++)
        {
            double radius = 1000 * ((i % classes) + (0.6 * random.NextDouble()));
            (double sin, double cos) = Math.SinCos(2 * Math.PI * random.NextDouble());
            examples.Add(
                [5000 + (int)(radius * sin), (int)(radius * cos), random.Next(300), 7], i % classes, weight: 1);
        }

        return examples;
    }

    public static int[] Row(this Examples examples, int row) =>
        [.. examples.Features[row].ToArray().Select(value => (int)value)];
}
