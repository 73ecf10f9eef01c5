using EdgeSpindle.Core;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>
/// A source that is waited for when it is lost, and then goes on in the same night, with a gap for the time between.
/// </summary>
public sealed class Reconnection : ILiveSource
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private readonly Func<int, ILiveSource> _connect;
    private readonly int _samples;
    private ILiveSource _source;

    /// <summary>Connects for the first time, which is not waited for.</summary>
    /// <param name="connect">Lets go of any earlier connection, and makes one for so many samples.</param>
    /// <param name="samples">How many samples to take in all, without those of gaps; 0 for no end.</param>
    public Reconnection(Func<int, ILiveSource> connect, int samples = 0)
    {
        (_connect, _samples, _source) = (connect, samples, connect(samples));
        Setup = _source.Setup;
    }

    /// <inheritdoc/>
    public LiveSetup Setup { get; }

    /// <summary>Measures how long a source was away.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <inheritdoc/>
    public void Run(ILiveListener listener, CancellationToken cancellation)
    {
        var splice = new Splice(listener, Setup, Time);
        long missing = 0;
        while (true)
        {
            try
            {
                _source.Run(splice, cancellation);
                return;
            }
            catch (Exception loss) when (IsLoss(loss))
            {
                listener.OnWarning(Invariant($"{Setup.Source} was lost after {splice.Reached / Sampling.RateHz} s, ")
                    + "and is waited for.");
            }

            LiveSetup before = _source.Setup;
            long left = _samples - (splice.Reached - Setup.FirstSample - missing);
            if ((_samples != 0 && left <= 0) || !TryConnect(_samples == 0 ? 0 : (int)left, cancellation))
            {
                return;
            }

            missing += Resume(splice, before, listener);
        }
    }

    private static bool IsLoss(Exception exception) => exception is IOException or TimeoutException;

    private static (int, int, int, int, int?) Measured(LiveSetup setup) =>
        (setup.ModelChecksum, setup.Channels, setup.Gain, setup.Channel, setup.MinusChannel);

    private bool TryConnect(int samples, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                _source = _connect(samples);
                return true;
            }
            catch (Exception loss) when (IsLoss(loss))
            {
                cancellation.WaitHandle.WaitOne(RetryInterval);
            }
        }

        return false;
    }

    /// <summary>Returns the length of the gap.</summary>
    private long Resume(Splice splice, LiveSetup before, ILiveListener listener)
    {
        LiveSetup after = _source.Setup;
        if (Measured(after) != Measured(before))
        {
            throw new IOException($"{after.Source} is back with another model or other channels, so it cannot go on "
                + "in the same results. Run monitor again.");
        }

        bool isSameNight = after.Night != 0 && after.Night == before.Night && splice.Continues(after.FirstSample);
        long gap = splice.Resume(after.FirstSample, isSameNight);
        listener.OnWarning(Invariant($"{after.Source} was back after a gap of {(double)gap / Sampling.RateHz:0.#} s, ")
            + Invariant($"at {splice.Reached / Sampling.RateHz} s. ") + (isSameNight
                ? "The board went on by itself, and 'edgespindle download' gives the night without the gap."
                : "The detector started anew, and so did any count of stimuli."));
        return gap;
    }
}
