using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Device.Simulation;

/// <summary>Plays one signal at 250 Hz into the first channel of a simulated converter.</summary>
/// <param name="blocks">Microvolts. The samples of a gap get lost on the board.</param>
public sealed class Playback(IEnumerable<SignalBlock<double>> blocks) : IElectrodeSource, IDisposable
{
    private IEnumerator<SignalBlock<double>>? _blocks;
    private ReadOnlyMemory<double> _samples;
    private int _next;

    /// <summary>Whether the last sample lay in a gap.</summary>
    public bool IsInGap { get; private set; }

    /// <summary>How much has been played, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>Plays a recording.</summary>
    public static Playback Of(EegSignal signal) => new(signal.Read(Sampling.RateHz));

    /// <summary>Plays a synthetic night.</summary>
    public static Playback Of(SyntheticNight night) => new(night.Blocks().Select((samples, second) =>
    {
        long start = (long)second * Sampling.RateHz;
        return new SignalBlock<double>(start, samples, false, (double)(start + samples.Length) / night.SampleCount);
    }));

    /// <summary>The same signal from its start, with synthetic faults in it.</summary>
    public Playback With(IEnumerable<HomeFault> faults, int seed) => new(HomeFault.Spoil(blocks, faults, seed));

    /// <inheritdoc/>
    public bool TryRead(Span<double> microvolts)
    {
        _blocks ??= blocks.GetEnumerator();
        while (_next == _samples.Length)
        {
            if (!_blocks.MoveNext())
            {
                IsInGap = false;
                return false;
            }

            (_, _samples, IsInGap, Progress) = _blocks.Current;
            _next = 0;
        }

        microvolts[0] = _samples.Span[_next++];
        return true;
    }

    /// <inheritdoc/>
    public void Dispose() => _blocks?.Dispose();
}
