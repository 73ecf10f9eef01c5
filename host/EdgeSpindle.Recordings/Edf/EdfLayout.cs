using System.Globalization;
using System.Text;

namespace EdgeSpindle.Recordings;

/// <summary>The bytes that both writers share: an anonymous EDF+ or BDF+ header, and annotation lists.</summary>
internal static class EdfLayout
{
    /// <summary>How the header names the program that wrote the file.</summary>
    public const string Equipment = "EdgeSpindle";

    /// <summary>Marks samples that only stand in for lost ones. MNE leaves out what starts with BAD.</summary>
    public const string GapLabel = "BAD_gap";

    private const int LongestTextBytes = 160;

    /// <summary>A header for one-second records of <paramref name="channels"/>, then one annotation signal.</summary>
    public static byte[] Header(
        bool isBdf, DateTime? start, long records, IReadOnlyList<BdfChannel> channels, int rateHz, int annotationBytes)
    {
        // The two-digit year covers 1985 to 2084.
        DateTime time = start ?? Recording.UnknownDate;
        bool hasDate = time.Year is >= 1985 and <= 2084 && time.Date != Recording.UnknownDate;
        time = hasDate ? time : Recording.UnknownDate + time.TimeOfDay;
        string date = hasDate ? time.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() : "X";
        string kind = isBdf ? "BDF" : "EDF";
        int top = isBdf ? 8_388_607 : 32_767;

        var text = new StringBuilder();
        Add(8, isBdf ? "?BIOSEMI" : "0");
        Add(80, "X X X X");
        Add(80, $"Startdate {date} X X {Equipment}");
        Add(16, time.ToString("dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture));
        Add(8, (channels.Count + 2) * EdfHeader.PartBytes);
        Add(44, $"{kind}+C");
        Add(8, records);
        Add(8, channels.Count > 0 ? 1 : 0);
        Add(4, channels.Count + 1);

        // Both ranges are symmetric, so that code 0 is exactly 0 µV.
        AddAll(16, channel => channel.Label, $"{kind} Annotations");
        AddAll(80, _ => "", "");
        AddAll(8, _ => "uV", "");
        AddAll(8, channel => -channel.FullScaleUv, -1);
        AddAll(8, channel => channel.FullScaleUv, 1);
        AddAll(8, _ => -top, -top - 1);
        AddAll(8, _ => top, top);
        AddAll(80, _ => "", "");
        AddAll(8, _ => rateHz, annotationBytes / (isBdf ? 3 : 2));
        AddAll(32, _ => "", "");

        byte[] bytes = Encoding.ASCII.GetBytes(text.ToString());
        bytes[0] = isBdf ? (byte)0xFF : bytes[0];
        return bytes;

        void Add(int width, object value) =>
            text.Append(
                Refusal.Printable(Convert.ToString(value, CultureInfo.InvariantCulture)).PadRight(width), 0, width);

        void AddAll(int width, Func<BdfChannel, object> ofChannel, object ofAnnotations)
        {
            foreach (object value in channels.Select(ofChannel).Append(ofAnnotations))
            {
                Add(width, value);
            }
        }
    }

    /// <summary>The part of the start that the header cannot hold, and that every onset therefore carries.</summary>
    public static double Fraction(DateTime? start) => (start?.Ticks ?? 0) % TimeSpan.TicksPerSecond / 1e7;

    public static byte[] RecordOnset(double seconds) => Encoding.ASCII.GetBytes($"{Onset(seconds)}\u0014\u0014\0");

    public static byte[] Annotation(ScoredEvent annotation, double fraction)
    {
        double duration = annotation.EndSeconds - annotation.StartSeconds;
        if (!(Math.Abs(annotation.StartSeconds) < 1e9 && duration is >= 0 and < 1e9))
        {
            throw new ArgumentOutOfRangeException(nameof(annotation), annotation, "The times are not valid.");
        }

        // The encoder stops before a character that does not fit whole.
        Span<byte> label = stackalloc byte[LongestTextBytes];
        System.Text.Unicode.Utf8.FromUtf16(Refusal.Printable(annotation.Label), label, out _, out int length);
        string times = Onset(annotation.StartSeconds + fraction)
            + (duration > 0 ? $"\u0015{duration.ToString("0.#######", CultureInfo.InvariantCulture)}" : "");
        const byte End = EdfAnnotations.TextEnd;
        return [.. Encoding.ASCII.GetBytes(times), End, .. label[..length], End, 0];
    }

    private static string Onset(double seconds) =>
        seconds.ToString("+0.#######;-0.#######", CultureInfo.InvariantCulture);
}
