using EdgeSpindle.Core;

namespace EdgeSpindle.Device;

/// <summary>
/// Receives all that a board reports of a night, live or from its log. Indices count from its first sample.
/// </summary>
public interface INightListener : IDetectorListener
{
    /// <summary>Samples were lost on the board.</summary>
    void OnGap(long startSample, long lengthSamples);

    /// <summary>The board's own clock at a sample. Only differences mean something.</summary>
    void OnBoardTime(long sample, long milliseconds);

    /// <summary>The date and time at a sample.</summary>
    void OnWallTime(long sample, DateTimeOffset time);

    /// <summary>The night, or the part of it that is watched, ends before this sample.</summary>
    void OnEnd(long sample);

    /// <summary>Something that the user should know, in whole sentences.</summary>
    void OnWarning(string text);
}
