namespace EdgeSpindle.Recordings;

/// <summary>A run of consecutive samples. Each block of a stream starts where the one before it ended.</summary>
/// <typeparam name="T"><see cref="double"/> for µV, <see cref="int"/> for ADS1299 codes.</typeparam>
/// <param name="Start">The index of the first sample, gaps counted.</param>
/// <param name="Samples">Valid only until the next block is asked for: copy what you keep.</param>
/// <param name="IsGap">True if nothing was recorded here. The samples then repeat the last recorded value.</param>
/// <param name="Progress">The share of the stream that ends with this block, from 0 to 1.</param>
public readonly record struct SignalBlock<T>(long Start, ReadOnlyMemory<T> Samples, bool IsGap, double Progress);
