using System.Numerics.Tensors;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Signals;

namespace EdgeSpindle.Methods.Cap;

/// <summary>The 55 features of each second, after Machado et al. 2018. Every window ends with its second.</summary>
public static class CapFeatures
{
    private const int Rate = CapSignal.RateHz;
    private const int Modes = 12;
    private const int AmplitudeBins = 16;
    private const int LargestHiguchiStep = 8;

    private static readonly PhaseSpace Amplitudes = new(Dimensions: 1, DelaySamples: 0);
    private static readonly string[] OfNarrowBands = ["mmsd", "macro", "micro", "teager"];
    private static readonly string[] OfAllBands = ["crossings", "lempel_ziv", "variance"];

    // These mark sudden changes, which smoothing would wipe out.
    private static readonly string[] Unsmoothed = ["mmsd", "teager", "emd"];

    public static IReadOnlyList<string> Names { get; } =
    [
        .. CapSignal.Bands.SelectMany(band => OfNarrowBands.Concat(OfAllBands).Select(name => $"{name}_{band.Name}")),
        .. OfAllBands.Select(name => $"{name}_{CapSignal.Broad.Name}"),
        "entropy", "higuchi", "peak_frequency", "mean_frequency", "spectrum_area",
        .. Enumerable.Range(1, Modes).Select(mode => $"emd_{mode}"),
    ];

    /// <summary>Each feature before conditioning, in the order of <see cref="Names"/>, with a value a row.</summary>
    public static List<float[]> Measure(CapSignal signal, IProgress<double>? progress = null)
    {
        List<float[]> columns = [];
        float[]? samples = null;
        foreach (Band band in CapSignal.Bands)
        {
            samples = signal.Filter(band, samples);
            var descriptor = Descriptor.Of(CapSignal.Amplitudes(samples));
            columns.AddRange([descriptor.Values, descriptor.Macro, descriptor.Micro, Teager(samples)]);
            columns.AddRange(OfAnyBand(samples));
            progress?.Report((double)columns.Count / Names.Count);
        }

        samples = signal.Filter(CapSignal.Broad, samples);
        columns.AddRange(OfAnyBand(samples));
        columns.Add(CapSignal.EachRow(samples, second => (float)Amplitudes.Entropy(second, AmplitudeBins)));
        columns.Add(CapSignal.EachRow(samples, second => (float)FractalDimension.Higuchi(second, LargestHiguchiStep)));
        columns.AddRange(SpectralFeatures.Of(samples));
        columns.AddRange(ModeMeans(signal, samples));
        progress?.Report(1);
        return columns;
    }

    /// <summary>The rows that a classifier gets, from the columns of <see cref="Measure"/>.</summary>
    public static FeatureTable Condition(List<float[]> measured)
    {
        float[][] columns = [.. measured.Zip(Names, (column, name) =>
            FeatureConditioning.Apply(column, smooth: !Unsmoothed.Contains(name.Split('_')[0])))];
        var table = new FeatureTable(columns.Length, columns[0].Length);
        for (int row = 0; row < columns[0].Length; row++)
        {
            table.Add(Array.ConvertAll(columns, column => column[row]));
        }

        return table;
    }

    private static float[][] OfAnyBand(float[] samples) =>
    [
        CapSignal.EachRow(samples, second => Waveform.SignChanges(second)),
        CapSignal.EachRow(samples, second => Waveform.LempelZivWords(second) * MathF.Log2(Rate) / Rate),
        CapSignal.EachRow(samples, Waveform.Variance),
    ];

    private static float[] Teager(float[] samples) => [.. Enumerable.Range(0, samples.Length / Rate).Select(row =>
        Waveform.PeakTeagerEnergy(
            samples.AsSpan(Math.Max(0, (row * Rate) - 1)..Math.Min(samples.Length, ((row + 1) * Rate) + 1))))];

    private static float[][] ModeMeans(CapSignal signal, float[] samples)
    {
        float[][] means = [.. Enumerable.Range(0, Modes).Select(_ => new float[signal.Seconds.Length])];
        foreach (Range rows in signal.Stretches())
        {
            var modes = new EmpiricalModes(CapSignal.Rows(samples, rows));
            foreach (float[] column in means)
            {
                ReadOnlySpan<double> mode = modes.TakeNext();
                for (int row = 0; row < mode.Length / Rate; row++)
                {
                    column[rows.Start.Value + row] = (float)TensorPrimitives.Average(mode.Slice(row * Rate, Rate));
                }
            }
        }

        return means;
    }
}
