using System.Runtime.CompilerServices;

namespace EdgeSpindle.Recordings;

/// <summary>
/// Changes the rate of a stream without delay: output n is the signal at n / rate seconds. Flat to 90 % of the lower
/// Nyquist rate, and 90 dB down from 110 % of it. The result does not depend on how the input is cut into blocks. The
/// signal is taken to be constant before and after each recorded stretch, so an offset causes no transient.
/// </summary>
public sealed class Resampler
{
    private const int BlockSamples = 8192;

    private readonly SincKernel _kernel;
    private readonly long _inputs;
    private readonly long _outputs;
    private readonly int _margin;
    private readonly double[] _window;
    private readonly double[] _block = new double[BlockSamples];
    private long _windowStart;
    private int _windowCount;
    private long _produced;
    private double _lastOutput;

    private Resampler(long inputs, long outputs)
    {
        (_inputs, _outputs) = (inputs, outputs);
        _kernel = new SincKernel(inputs, outputs);

        // The first output of a stretch may lie half an output period before its first input.
        _margin = (_kernel.Taps / 2) + (int)(inputs / outputs) + 2;
        _window = new double[(4 * _margin) + BlockSamples];
    }

    /// <summary>The stream at another rate. Gaps stay gaps; at the same rate the blocks pass unchanged.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A rate is not between 1 Hz and the limit.</exception>
    public static IEnumerable<SignalBlock<double>> Convert(
        IEnumerable<SignalBlock<double>> blocks, double fromHz, double toHz)
    {
        (long inputs, long outputs) = Ratio(fromHz, toHz);
        return inputs == outputs ? blocks : Run(blocks, inputs, outputs);
    }

    /// <summary>
    /// How many samples <see cref="Convert"/> gives for so many: duration times rate, rounded half up.
    /// </summary>
    public static long Length(long samples, double fromHz, double toHz)
    {
        (long inputs, long outputs) = Ratio(fromHz, toHz);
        return Scale(samples, inputs, outputs);
    }

    /// <summary>The rates in lowest terms, to the nanohertz. Integer positions cannot drift.</summary>
    private static (long Inputs, long Outputs) Ratio(double fromHz, double toHz)
    {
        long from = Nanohertz(fromHz), to = Nanohertz(toHz);
        long divisor = (long)System.Numerics.BigInteger.GreatestCommonDivisor(from, to);
        return (from / divisor, to / divisor);

        static long Nanohertz(double rateHz) => rateHz is >= 1 and <= Limits.MaxRateHz
            ? (long)Math.Round(rateHz * 1e9)
            : throw new ArgumentOutOfRangeException(nameof(rateHz), rateHz, "The rate cannot be resampled.");
    }

    private static long Scale(long samples, long inputs, long outputs) =>
        (long)(((2 * (Int128)samples * outputs) + inputs) / (2 * inputs));

    private static IEnumerable<SignalBlock<double>> Run(
        IEnumerable<SignalBlock<double>> blocks, long inputs, long outputs)
    {
        var state = new Resampler(inputs, outputs);
        long consumed = 0;
        double progress = 0;
        foreach (SignalBlock<double> block in blocks.Where(block => !block.Samples.IsEmpty))
        {
            progress = block.Progress;
            IEnumerable<SignalBlock<double>> results = block.IsGap
                ? state.EndStretch(consumed, progress).Concat(state.Hold(consumed + block.Samples.Length, progress))
                : state.Feed(block.Samples, consumed, progress);
            foreach (SignalBlock<double> result in results)
            {
                yield return result;
            }

            consumed += block.Samples.Length;
        }

        foreach (SignalBlock<double> result in state.EndStretch(consumed, progress))
        {
            yield return result;
        }
    }

    private IEnumerable<SignalBlock<double>> Feed(ReadOnlyMemory<double> samples, long position, double progress)
    {
        if (_windowCount == 0)
        {
            _windowStart = position - _margin;
            Pad(samples.Span[0]);
        }

        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, BlockSamples);
            samples.Span[..count].CopyTo(_window.AsSpan(_windowCount));
            samples = samples[count..];
            _windowCount += count;
            long ready = Scale(Math.Max(0, _windowStart + _windowCount - _margin), _inputs, _outputs);
            while (_produced < ready)
            {
                yield return Filter(ready, progress);
            }

            int spent = Math.Max(0, _windowCount - (2 * _margin));
            _window.AsSpan(spent, _windowCount - spent).CopyTo(_window);
            _windowStart += spent;
            _windowCount -= spent;
        }
    }

    private IEnumerable<SignalBlock<double>> EndStretch(long position, double progress)
    {
        if (_windowCount > 0)
        {
            Pad(_window[_windowCount - 1]);
            for (long end = Scale(position, _inputs, _outputs); _produced < end;)
            {
                yield return Filter(end, progress);
            }

            _windowCount = 0;
        }
    }

    private IEnumerable<SignalBlock<double>> Hold(long position, double progress)
    {
        for (long end = Scale(position, _inputs, _outputs); _produced < end;)
        {
            int count = (int)Math.Min(end - _produced, BlockSamples);
            _block.AsSpan(0, count).Fill(_lastOutput);
            yield return Emit(count, isGap: true, progress);
        }
    }

    private void Pad(double value)
    {
        _window.AsSpan(_windowCount, _margin).Fill(value);
        _windowCount += _margin;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SignalBlock<double> Filter(long end, double progress)
    {
        int count = (int)Math.Min(end - _produced, BlockSamples);
        (Int128 whole, Int128 part) = Int128.DivRem((Int128)_produced * _inputs, _outputs);
        int first = (int)((long)whole - _windowStart) - (_kernel.Taps / 2) + 1;
        long phase = (long)part;
        (long stride, long phaseStep) = Math.DivRem(_inputs, _outputs);
        ReadOnlySpan<double> window = _window.AsSpan(0, _windowCount);
        for (int index = 0; index < count; index++)
        {
            _block[index] = _kernel.Apply(window.Slice(first, _kernel.Taps), phase);
            first += (int)stride;
            phase += phaseStep;
            if (phase >= _outputs)
            {
                phase -= _outputs;
                first++;
            }
        }

        _lastOutput = _block[count - 1];
        return Emit(count, isGap: false, progress);
    }

    private SignalBlock<double> Emit(int count, bool isGap, double progress)
    {
        _produced += count;
        return new SignalBlock<double>(_produced - count, _block.AsMemory(0, count), isGap, progress);
    }
}
