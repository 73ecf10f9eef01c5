using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Statistics;
using EdgeSpindle.Core;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>SSA's events against a hypnogram. Only the time that was searched counts towards a density.</summary>
public sealed class SsaStatistics(SsaEvents events, Hypnogram hypnogram)
{
    public SsaEvents Events => events;

    public double SearchedS => events.Searched.Sum(span => span.EndS - span.StartS);

    /// <summary>Of the spindles in N2 and N3. Its own densities count the time not searched as well.</summary>
    public SpindleStatistics Means { get; } =
        new([.. events.Spindles.Where(spindle => Hypnogram.IsN2OrN3(hypnogram.At(spindle.StartS)))], hypnogram);

    public Density Spindles => In(events.Spindles.Select(one => one.StartS), Hypnogram.IsN2OrN3);

    /// <summary>In N2 alone: in N3 they merge with the slow waves.</summary>
    public Density KComplexes => KComplexesIn(SleepStage.N2);

    public Density SpindlesIn(SleepStage stage) => In(events.Spindles.Select(one => one.StartS), s => s == stage);

    public Density KComplexesIn(SleepStage stage) => In(events.KComplexes.Select(one => one.StartS), s => s == stage);

    private Density In(IEnumerable<double> timesS, Func<SleepStage, bool> counts) => new(
        timesS.Count(timeS => counts(hypnogram.At(timeS))),
        events.Searched.Where(span => counts(hypnogram.At(span.StartS))).Sum(span => span.EndS - span.StartS) / 60);
}
