using static System.FormattableString;
using static EdgeSpindle.Device.Lsl.Liblsl;

namespace EdgeSpindle.Device.Lsl;

/// <summary>One channel of a stream on the lab streaming layer.</summary>
public sealed class LslInlet : ISampleFeed, IDisposable
{
    /// <summary>In place of a name: the only stream of EEG that there is.</summary>
    public const string Any = "any";

    private const int BufferSeconds = 360, MostStreams = 256, TimedOut = -1;
    private const uint SynchronizesClocks = 1;
    private const double SearchS = 2, PatienceS = 5;

    private readonly double[] _values;
    private readonly int _channel;
    private readonly double _microvoltsPerUnit;
    private nint _inlet;

    /// <summary>Looks for the stream for two seconds, and connects.</summary>
    /// <param name="name">Its name, or <see cref="Any"/>.</param>
    /// <param name="channel">From 0.</param>
    /// <exception cref="IOException">There is no such stream or channel, or liblsl is not installed.</exception>
    public LslInlet(string name, int channel)
    {
        Require();
        _inlet = Connect(name);
        nint info = FullInfo(_inlet, PatienceS, out _);
        try
        {
            Name = info != 0 ? FromC(NameOf(info)) : throw new IOException($"The stream '{name}' does not answer.");
            (RateHz, _values, _channel) = (RateOf(info), new double[ChannelsOf(info)], channel);
            _microvoltsPerUnit = channel < _values.Length ? MicrovoltsPer(UnitOf(info, channel))
                : throw new IOException(Invariant($"'{Name}' has {_values.Length} channels. Give a lower --channel."));
            _ = SetPostprocessing(_inlet, SynchronizesClocks);
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
        finally
        {
            DestroyInfo(info);
        }
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public double RateHz { get; }

    /// <inheritdoc/>
    public DateTimeOffset WallTime => DateTimeOffset.Now;

    /// <inheritdoc/>
    public (double Microvolts, DateTimeOffset Time)? Read(TimeSpan timeout)
    {
        double time = Pull(_inlet, _values, _values.Length, timeout.TotalSeconds, out int error);
        if (error is not (0 or TimedOut))
        {
            throw new IOException($"The stream '{Name}' is gone. Add --reconnect to wait for it.");
        }

        // A sender may stamp its samples by any clock. Their arrival then has to do.
        double ageS = Clock() - time is > -1 and < BufferSeconds and var age ? age : 0;
        return time == 0 ? null : (_values[_channel] * _microvoltsPerUnit, DateTimeOffset.UtcNow.AddSeconds(-ageS));
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        if (_inlet != 0)
        {
            DestroyInlet(_inlet);
            _inlet = 0;
        }
    }

    /// <summary>LSL's convention is microvolts. MNE-LSL names a power of ten, and so 0 stands for volts.</summary>
    internal static double MicrovoltsPer(string unit) => unit.Trim().ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" or "0" => 1e6,
        "mv" or "millivolt" or "millivolts" or "-3" => 1e3,
        "nv" or "nanovolt" or "nanovolts" or "-9" => 1e-3,
        _ => 1,
    };

    private static string UnitOf(nint info, int channel)
    {
        nint element = Child(Child(DescriptionOf(info), ToC("channels")), ToC("channel"));
        for (int i = 0; i < channel; i++)
        {
            element = NextSibling(element);
        }

        return FromC(ChildValue(element, ToC("unit")));
    }

    private static nint Connect(string name)
    {
        nint[] room = new nint[MostStreams];
        nint[] all = room[..Math.Max(0, ResolveAll(room, MostStreams, SearchS))];
        nint[] found = Array.FindAll(all, info => name == Any
            ? FromC(TypeOf(info)).Equals("EEG", StringComparison.OrdinalIgnoreCase)
                && FromC(NameOf(info)) != LslOutlets.EegName
            : FromC(NameOf(info)) == name && RateOf(info) > 0);
        string names = string.Join(", ", all.Select(info => $"'{FromC(NameOf(info))}'"));
        nint inlet = found is [nint only] ? CreateInlet(only, BufferSeconds, 0, recovers: 0) : 0;
        Array.ForEach(all, DestroyInfo);
        return inlet != 0 ? inlet : throw new IOException(
            found.Length > 1 ? $"Several streams fit '{name}'. Give --lsl-in a name that only one has: {names}."
            : all.Length > 0 ? $"No stream of signal fits '{name}'. These are offered: {names}."
            : "No stream is offered on the lab streaming layer. Start the sender, and check the firewall.");
    }
}
