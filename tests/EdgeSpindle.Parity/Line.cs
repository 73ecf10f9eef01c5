using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Parity;

/// <summary>The program's output: a word and integers, in the order of <see cref="IDetectorListener"/>.</summary>
internal static class Line
{
    public static string Of(string word, params int[] values)
    {
        foreach (int value in values)
        {
            word = word + " " + value.ToString();
        }

        return word;
    }

    /// <summary>Null for the marks of time and of the end.</summary>
    public static string? OfEvent(byte[] record, int at)
    {
        int position = LittleEndian.ReadInt32(record, at + 1);
        int rest = at + EventRecord.HeaderBytes;
        return (EventKind)record[at] switch
        {
            EventKind.Alert => Of("alert", position),
            EventKind.Spindle => Of(
                "spindle",
                position,
                LittleEndian.ReadUInt16(record, rest),
                LittleEndian.ReadUInt16(record, rest + 2),
                LittleEndian.ReadUInt16(record, rest + 4),
                LittleEndian.ReadUInt16(record, rest + 6)),
            EventKind.Epoch or EventKind.MeasuredEpoch =>
                WithBytes(Of("epoch", position), record, rest, at + EventRecord.SizeOf((EventKind)record[at])),
            EventKind.Stimulus => Of("stimulus", position, record[rest + 1]),
            EventKind.Gap => Of("gap", position, LittleEndian.ReadInt32(record, rest)),
            _ => null,
        };
    }

    private static string WithBytes(string line, byte[] bytes, int from, int end) =>
        from == end ? line : WithBytes(Of(line, bytes[from]), bytes, from + 1, end);
}
