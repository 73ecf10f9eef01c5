using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Core;
using EdgeSpindle.Reports.Page.Drawing;

namespace EdgeSpindle.Reports.Page;

/// <summary>A night's power by time and frequency, as a picture whose width stands for so many seconds.</summary>
public sealed record Spectrogram(byte[] Png, double DurationS)
{
    public const double TopHz = (EpochSpectrum.Bins - 0.5) * EpochSpectrum.BinHz;

    /// <summary>Null if the summary was made without a signal.</summary>
    public static Spectrogram? Of(NightSummary summary)
    {
        if (summary.Survey is not { } survey || double.IsNaN(survey.MedianRmsUv))
        {
            return null;
        }

        // The colours span all but the extremes, so that one movement does not darken the night.
        double[][] columns = [.. survey.Spectrogram.Select(column => column.Mean)];
        double[] levels = [.. columns.SelectMany(column => column.Skip(2)).Where(level => level > -4)];
        Array.Sort(levels);
        double low = levels.Length == 0 ? 0 : levels[levels.Length / 50];
        double span = levels.Length == 0 ? 1 : Math.Max(levels[^(1 + levels.Length / 100)] - low, 1);
        byte[] png = HeatMap.Png(columns.Length, EpochSpectrum.Bins, (column, bin) =>
            columns[column] is [_, ..] power ? (power[bin] - low) / span : double.NaN);
        return new Spectrogram(png, (double)columns.Length * survey.EpochsPerColumn * Sampling.EpochSeconds);
    }
}
