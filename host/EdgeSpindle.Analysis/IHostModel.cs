using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>
/// A method that no device runs, as it joins an analysis. It replaces a part of what the device's detector found, or
/// adds <see cref="NightResult.Findings"/> of its own.
/// </summary>
public interface IHostModel
{
    /// <summary>Changes whenever its results would. A trained model's is eight hexadecimal digits.</summary>
    string Id { get; }

    /// <summary>What <see cref="Revise"/> needs of a night.</summary>
    InputParts Reads => InputParts.Eeg;

    /// <summary>The labels of an expert's events that it can work from. A scoring of them may be its night.</summary>
    IReadOnlyList<string> Marks => [];

    /// <summary>Refuses a night that does not fit, or gives what the user should know.</summary>
    IReadOnlyList<Notice> Check(NightInput input) => input.CheckFor(Reads);

    /// <summary>The night with this model's findings. Several calls may run at once.</summary>
    NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null);
}
