using EdgeSpindle.Methods.Ssa.Decomposition;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Page.Drawing;
using static System.FormattableString;
using static EdgeSpindle.Reports.Page.Parts;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>The components of a stretch and its time-frequency maps, as one page that fetches nothing.</summary>
internal static class StretchPage
{
    private const double TopHz = 20;
    private const int Columns = 800;
    private const int Rows = 200;
    private const double RangeDb = 30;
    private const int EigenvaluesShown = 60;

    // In the order of SsaWave.
    private static readonly (string Name, string Style)[] Looks =
    [
        ("K-complex", "fault"), ("Delta", "n3"), ("Theta", "rem"), ("Alpha", "wake"), ("Spindle", "spindle"),
        ("Unassigned", "step"), ("Noise", "blank"),
    ];

    public static string Format(Stretch stretch)
    {
        var time = Axis.Between(stretch.StartS, stretch.EndS, count: 10);
        string title = Invariant($"Components from {stretch.StartS:0.##} to {stretch.EndS:0.##} s");
        return WidePage.Format(
            title,
            Html.Of($"""
                <header><h1>{title}</h1>
                <p>{stretch.Source}, at {Separation.RateHz} Hz and filtered to 0.3–35 Hz. Times are seconds from the
                first sample.</p></header>
                {Maps(stretch, time)}{Components(stretch, time)}{Eigenvalues(stretch)}
                """),
            $"The numbers are in {StretchFiles.Components} and {StretchFiles.Atoms}.");
    }

    private static Html Maps(Stretch stretch, Axis time)
    {
        double[][] before = Map(stretch.Before), after = Map(stretch.After);
        double highest = before.Concat(after).Max(row => row.Max());
        Axis microvolts = Around(stretch.Samples.Concat(stretch.Kept));
        return Section("maps", "Time and frequency", $"""
            <p>Matching pursuit writes the signal as a sum of Gabor atoms, and each spot is one atom's Wigner
            distribution. A spindle lies flat near 13 Hz; a K-complex is a bright spot at the bottom.
            Both maps have one scale: pale is the highest energy, and dark is {RangeDb} dB or more below it.</p>
            {Pair("Before SSA", stretch.Samples, stretch.Before, before)}
            {Pair("After SSA", stretch.Kept, stretch.After, after)}
            """);

        double[][] Map(MatchingPursuit pursuit) =>
            WignerMap.Of(pursuit.Atoms, stretch.Samples.Length, TopHz / Separation.RateHz, Columns, Rows);

        Html Pair(string name, double[] samples, MatchingPursuit pursuit, double[][] map)
        {
            byte[] png = HeatMap.Png(
                Columns, Rows, (x, y) => map[y][x] > 0 ? 1 + (10 * Math.Log10(map[y][x] / highest) / RangeDb) : 0);
            double percent = 100 * pursuit.Atoms.Sum(atom => atom.Energy) / samples.Sum(sample => sample * sample);
            Html held = Html.Of($"{Count(pursuit.Atoms.Count, "atom")} with {percent:0.0} % of the energy");
            return Html.Of($"""
                <h3>{name}</h3>
                {new Chart(time, microvolts).Wave(samples, "eeg").Draw("Signal, µV", "low")}
                {new Chart(time, Axis.Between(0, TopHz)).Picture(png, time.Max).Draw("Energy by Hz", "tall", held)}
                """);
        }
    }

    private static Html Components(Stretch stretch, Axis time) => Section("components", "Components", $"""
        <p>These add up to the signal, and SSA keeps all but the last. Each has its own scale. The slow
        eigentriples reach a kurtosis of {stretch.Waves.Kurtosis:0.0}; from {Separation.LeastKurtosis} on
        they count as a K-complex wave, and below that as delta.</p>
        {Separation.Kept.Select(wave => Component(stretch, time, wave))}
        {new Chart(time, Around(stretch.Rejected)).Wave(stretch.Rejected, "eeg").Draw("Rejected, µV", "low")}
        """);

    private static Html Component(Stretch stretch, Axis time, SsaWave wave)
    {
        (string name, string style) = Looks[(int)wave];
        int count = stretch.Waves.Waves.Count(other => other == wave);
        double[] series = stretch.Waves.Series(wave);
        return count == 0
            ? Html.Of($"""<p class="aside">{name}: no eigentriple meets the rules.</p>""")
            : new Chart(time, Around(series)).Wave(series, style)
                .Draw($"{name}, µV", "low", Count(count, "eigentriple"));
    }

    private static Html Eigenvalues(Stretch stretch)
    {
        double total = stretch.Spectrum.Eigenvalues.Sum();
        int shown = Math.Max(EigenvaluesShown, stretch.Waves.PeaksHz.Count);
        var chart = new Chart(
            Axis.Between(0.4, shown + 0.6, "rank", 12),
            new Axis(-4, 0, [new(-4, "0.01"), new(-3, "0.1"), new(-2, "1"), new(-1, "10"), new(0, "100")]));
        foreach (IGrouping<SsaWave, int> wave in Enumerable.Range(0, shown).GroupBy(i => stretch.Waves.Waves[i]))
        {
            chart.Boxes(
                wave.Select(i => (i + 0.6, i + 1.4, -4.0, Math.Log10(stretch.Spectrum.Eigenvalues[i] / total))),
                Looks[(int)wave.Key].Style);
        }

        Html legend = Html.Of($"{Looks.Select(look => Key(look.Style, look.Name))}");
        return Section("eigenvalues", "Eigenvalues", $"""
            <p>The first {stretch.Waves.PeaksHz.Count} of {Separation.Window} hold
            {100 * stretch.Rules.SignalShare:0} % of the variance, and the rest are noise.
            A rhythm shows as two bars of almost one height.</p>
            {chart.Draw("Per cent of the variance", "tall", legend)}
            """);
    }

    /// <summary>With few ticks, for a low chart.</summary>
    private static Axis Around(IEnumerable<double> values)
    {
        Axis axis = Axis.Around(values);
        return Axis.Between(axis.Min, axis.Max, count: 5);
    }
}
