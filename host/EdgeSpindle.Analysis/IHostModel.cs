using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>A model that no device runs. It replaces a part of what the device's detector found.</summary>
public interface IHostModel
{
    /// <summary>Eight hexadecimal digits, as an image has.</summary>
    string Id { get; }

    /// <summary>What <see cref="Revise"/> needs of a night.</summary>
    InputParts Reads => InputParts.Eeg;

    /// <summary>Refuses a night that does not fit, or gives what the user should know.</summary>
    IReadOnlyList<Notice> Check(NightInput input) => input.CheckFor(Reads);

    /// <summary>The night with this model's findings and identity. Several calls may run at once.</summary>
    NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null);
}
