using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Learning.Data;

/// <summary>The frames of a recording that the device would hand to one frame classifier, with their inputs.</summary>
public sealed class GatedFrames(FrameFeatures features)
{
    private readonly List<(int Frame, int[] Inputs)> _passed = [];

    /// <summary>All frames, passed or not.</summary>
    public int FrameCount { get; private set; }

    public IReadOnlyList<(int Frame, int[] Inputs)> Passed => _passed;

    internal void Add(BandHistory history, bool isClean)
    {
        if (isClean && features.PassesGate(history))
        {
            _passed.Add(
                (FrameCount, [.. Enumerable.Range(0, FrameFeatures.Count).Select(i => features.Compute(history, i))]));
        }

        FrameCount++;
    }
}
