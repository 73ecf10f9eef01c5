using EdgeSpindle.Methods.Ssa.Decomposition;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Files;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>A stretch as a page and two tables. docs/methods/ssa.md defines the columns.</summary>
public static class StretchFiles
{
    public const string Page = "components.html";
    public const string Components = "components.csv";
    public const string Atoms = "atoms.csv";

    /// <summary>Makes the folder, so that a wrong one is refused before any long work.</summary>
    public static void Prepare(string folder, string recording)
    {
        if (new[] { Page, Components, Atoms }.Any(name => Path.GetFullPath(Path.Combine(folder, name))
            .Equals(Path.GetFullPath(recording), StringComparison.OrdinalIgnoreCase)))
        {
            throw new IOException($"The plots would replace {recording}, which is the input. Give another --out.");
        }

        OutputFolder.Make(folder);
    }

    public static void Write(string folder, Stretch stretch)
    {
        CsvTable<int> components = new CsvTable<int>(Enumerable.Range(0, stretch.Samples.Length))
            .Number("time_s", n => Seconds(n), "F4")
            .Number("eeg_uv", n => stretch.Samples[n], "F3");
        foreach ((SsaWave wave, string name) in Separation.Kept.Zip(PowerFeatures.Bands))
        {
            double[] series = stretch.Waves.Series(wave);
            components.Number($"{name}_uv", n => series[n], "F3");
        }

        components.Number("rejected_uv", n => stretch.Rejected[n], "F3").Save(Path.Combine(folder, Components));
        new CsvTable<(string Signal, GaborAtom Atom)>(stretch.Before.Atoms.Select(atom => ("before", atom))
            .Concat(stretch.After.Atoms.Select(atom => ("after", atom))))
            .Text("signal", row => row.Signal)
            .Number("centre_s", row => Seconds(row.Atom.Centre), "F4")
            .Number("scale_s", row => row.Atom.Scale / Separation.RateHz, "F4")
            .Number("frequency_hz", row => row.Atom.Frequency * Separation.RateHz, "F3")
            .Number("amplitude_uv", row => row.Atom.Amplitude, "F2")
            .Number("phase_deg", row => double.RadiansToDegrees(row.Atom.Phase), "F1")
            .Number("energy_uv2_s", row => row.Atom.Energy / Separation.RateHz, "F3")
            .Save(Path.Combine(folder, Atoms));
        AtomicFile.WriteText(Path.Combine(folder, Page), StretchPage.Format(stretch));

        double Seconds(double sample) => stretch.StartS + (sample / Separation.RateHz);
    }
}
