using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Core.Stimulation;
using static System.Buffers.Binary.BinaryPrimitives;

namespace EdgeSpindle.Device;

/// <summary>Turns event records into calls, and widens their 32-bit counters by taking the nearest value.</summary>
internal sealed class EventDecoder(INightListener listener, long firstSample)
{
    private readonly IExperimentListener? _experiment = listener as IExperimentListener;
    private readonly BoardSettings _protocol = new();
    private long _sample = firstSample;
    private (long Sample, long Milliseconds)? _boardTime;

    public bool HasEnded { get; private set; }

    /// <summary>The whole index of a sample within 99 days of the last one seen.</summary>
    public long Widen(int low) => _sample = Nearest(_sample, low);

    /// <summary>Decodes consecutive records; false if one of them is unknown, cut short or impossible.</summary>
    public bool TryDecode(ReadOnlySpan<byte> records)
    {
        while (!records.IsEmpty)
        {
            var kind = (EventKind)records[0];
            int size = EventRecord.SizeOf(kind);
            if (size == 0 || size > records.Length
                || !TryDecode(kind, ReadInt32LittleEndian(records[1..]), records[EventRecord.HeaderBytes..size]))
            {
                return false;
            }

            records = records[size..];
        }

        return true;
    }

    /// <summary>Up to the year 9000, which leaves room for any time zone and any night's length.</summary>
    public static DateTimeOffset? WallTime(ReadOnlySpan<byte> unixMs) =>
        TryReadInt64LittleEndian(unixMs, out long ms) && ms is >= 0 and < 221_000_000_000_000
            ? DateTimeOffset.FromUnixTimeMilliseconds(ms)
            : null;

    private static long Nearest(long near, int low) => near + (low - (int)near);

    private bool TryDecode(EventKind kind, int position, ReadOnlySpan<byte> rest)
    {
        if (Nearest(_sample, position) < 0 && kind is not (EventKind.Epoch or EventKind.MeasuredEpoch))
        {
            return false;
        }

        switch (kind)
        {
            case EventKind.Alert:
                listener.OnAlert(Widen(position));
                return true;

            case EventKind.Spindle:
                listener.OnSpindle(
                    Widen(position),
                    ReadUInt16LittleEndian(rest),
                    ReadUInt16LittleEndian(rest[2..]),
                    ReadUInt16LittleEndian(rest[4..]),
                    ReadUInt16LittleEndian(rest[6..]));
                return true;

            case EventKind.Epoch or EventKind.MeasuredEpoch when position >= 0 && rest[0] <= (int)SleepStage.Unknown
                && rest[1] <= 100 && rest[3] <= 100:
                _sample = (long)position * Sampling.EpochSamples;
                byte[]? measures = kind == EventKind.Epoch ? null : rest[4..].ToArray();
                listener.OnEpoch(position, (SleepStage)rest[0], rest[1], (SignalFaults)rest[2], rest[3], measures);
                return true;

            case EventKind.Gap when ReadInt32LittleEndian(rest) is > 0 and int lost:
                listener.OnGap(Widen(position), lost);
                return true;

            case EventKind.BoardTime:
                long sample = Widen(position);
                long expected = _boardTime is var (then, ms) ? ms + ((sample - then) * 1000 / Sampling.RateHz) : 0;
                _boardTime = (sample, Nearest(expected, ReadInt32LittleEndian(rest)));
                listener.OnBoardTime(sample, _boardTime.Value.Milliseconds);
                return true;

            case EventKind.WallTime when WallTime(rest) is { } time:
                listener.OnWallTime(Widen(position), time);
                return true;

            case EventKind.End:
                HasEnded = true;
                listener.OnEnd(Widen(position));
                return true;

            case EventKind.Stimulus when Enum.IsDefined((StimulusTrigger)rest[0]) && rest[1] <= 1:
                _experiment?.OnStimulus(Widen(position), (StimulusTrigger)rest[0], rest[1] == 1);
                return true;

            case EventKind.MissedStimulus:
                _experiment?.OnMissedStimulus(Widen(position));
                return true;

            case EventKind.ProtocolSetting:
                return TryTakeSetting(position, (Setting)ReadInt32LittleEndian(rest), ReadInt32LittleEndian(rest[4..]));

            case EventKind.Button or EventKind.Trial:
                _experiment?.OnMarker(Widen(position), kind == EventKind.Button ? "button" : "trial stimulus");
                return true;

            default:
                return false;
        }
    }

    private bool TryTakeSetting(int position, Setting setting, int value)
    {
        // A later firmware's settings are passed over.
        if (!Enum.IsDefined(setting) || !BoardSettings.IsPossible(setting, value))
        {
            return (int)setting >= BoardSettings.Total;
        }

        _protocol[setting] = value;
        if (setting == Setting.Trigger)
        {
            _experiment?.OnProtocol(Widen(position), _protocol);
        }

        return true;
    }
}
