using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Methods.Ssa.Decomposition;

namespace EdgeSpindle.Methods.Tests.Ssa;

/// <summary>SSA and matching pursuit against NumPy and SciPy, on real EEG.</summary>
public sealed class NumPyTests
{
    private static readonly Peer Python = new("Ssa/reference.py", Repository.Data("dreams/excerpt2.txt"));

    private static double[] Eeg => [.. Python["eeg"].Select(sample => (double)sample)];

    [FactWith(Needs.Python | Needs.Data)]
    public void Eigenvalues_and_components_match_the_SVD_of_the_trajectory_matrix()
    {
        var spectrum = new SingularSpectrum(Eeg, 200);

        AssertMatches("log_eigenvalues", spectrum.Eigenvalues.Take(100).Select(value => Math.Log(value)), 1e-5);
        AssertMatches("kept", [spectrum.CountHolding(0.9)], 0);
        AssertMatches("peaks_hz", Enumerable.Range(0, 30).Select(index => 256 * spectrum.PeakFrequency(index)), 0);
        AssertMatches("first", spectrum.Reconstruct(0), 1e-5);
        AssertMatches("group", spectrum.Reconstruct(4, 11, 12, 29), 1e-5);
    }

    [FactWith(Needs.Python | Needs.Data)]
    public void The_components_of_real_EEG_add_up_to_it() => Assert.Equal(
        Eeg, new SingularSpectrum(Eeg, 200).Reconstruct(Enumerable.Range(0, 200)), (a, b) => Math.Abs(a - b) < 1e-8);

    [FactWith(Needs.Python | Needs.Data)]
    public void Matching_pursuit_picks_the_atoms_of_a_search_through_the_whole_dictionary()
    {
        var pursuit = new MatchingPursuit(Eeg.AsSpan(^512), 10, refines: false);

        AssertMatches(
            "atoms", pursuit.Atoms.SelectMany(a => new[] { Math.Log(a.Energy), a.Centre, a.Scale, a.Frequency }), 1e-5);
        AssertMatches("residual", pursuit.Residual.ToArray(), 1e-4);
    }

    [FactWith(Needs.Python | Needs.Data)]
    public void A_refined_atom_is_as_good_as_the_optimum_that_SciPy_finds() =>
        AssertMatches("refined_log_energy", [Math.Log(new MatchingPursuit(Eeg.AsSpan(^512), 1).Atoms[0].Energy)], 2e-3);

    [FactWith(Needs.Python | Needs.Data)]
    public void Band_powers_match_the_periodogram_of_SciPy() =>
        AssertMatches("powers", PowerFeatures.Powers(Eeg)[..5], 0.011);

    private static void AssertMatches(string name, IEnumerable<double> actual, double tolerance) =>
        Python.AssertMatches(name, actual.Select(value => (float)value), tolerance);
}
