using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>Where finished nights go. Several calls may run at once, for different folders.</summary>
public interface IResultWriter
{
    /// <summary>Makes the folder, so that a wrong one is refused before any long work.</summary>
    /// <param name="folder">Where results will be written.</param>
    /// <param name="inputs">Files that the results must not replace.</param>
    void Prepare(string folder, params IEnumerable<string> inputs);

    /// <summary>Returns the night's figures for its batch, by name. One that does not exist is left out.</summary>
    Dictionary<string, double> Write(string folder, NightSummary summary);

    /// <summary>Whether a folder holds all that <see cref="Write"/> always leaves.</summary>
    bool IsComplete(string folder, bool withReport);

    /// <summary>Writes the table of a batch's nights.</summary>
    void WriteNights(string path, IReadOnlyList<NightEntry> nights);

    /// <summary>A report on this signal will be asked for, so work on it may start beside the detector's.</summary>
    void Expect(EegSignal signal)
    {
    }
}
