namespace EdgeSpindle.Learning.Data;

/// <summary>
/// The frames of a recording that the device would hand to one classifier, with their inputs. For alerts, a frame is
/// a block of 20 ms.
/// </summary>
public sealed class GatedFrames
{
    private readonly List<(int Frame, int[] Inputs)> _passed = [];

    /// <summary>All frames, passed or not.</summary>
    public int FrameCount { get; private set; }

    public IReadOnlyList<(int Frame, int[] Inputs)> Passed => _passed;

    internal void Skip() => FrameCount++;

    internal void Add(int[] inputs) => _passed.Add((FrameCount++, [.. inputs]));
}
