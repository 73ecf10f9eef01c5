using System.Globalization;

namespace EdgeSpindle.Recordings;

/// <summary>
/// Reads the time-stamped annotation lists of EDF+ and BDF+: a signed onset, optionally 0x15 and a duration, then
/// texts that each end in 0x14, then 0x00. The first list of a record has no text and gives the record's own time.
/// </summary>
internal static class EdfAnnotations
{
    public const byte DurationMark = 0x15;
    public const byte TextEnd = 0x14;

    /// <summary>When a record starts, in seconds from the header's start time; null if it does not say.</summary>
    public static double? RecordOnset(EdfHeader header, Stream stream, long record)
    {
        if (header.Signals.Find(signal => signal.IsAnnotations) is not { } signal)
        {
            return null;
        }

        Span<byte> bytes = stackalloc byte[Math.Min(64, signal.PerRecord * header.SampleBytes)];
        header.ReadData(stream, record, signal.ByteOffset, bytes);
        int end = bytes.IndexOf([TextEnd, TextEnd]);
        return end > 0 && TryTimes(bytes[..end], out double onset, out _) ? onset : null;
    }

    /// <summary>The time of the first sample, which EDF+ may put after the header's whole second.</summary>
    public static double FirstOnset(EdfHeader header, Stream stream)
    {
        double onset = RecordOnset(header, stream, 0) ?? 0;
        Limits.CheckDuration(header.Path, onset);
        return onset;
    }

    public static Scoring ReadScoring(string path, ScoringOptions options)
    {
        EdfHeader header = EdfHeader.Read(path);
        EdfSignal[] signals = [.. header.Signals.Where(signal => signal.IsAnnotations)];
        if (signals.Length == 0)
        {
            throw Refusal.Of(path, "it holds signals but no annotations. Give the file that holds the scoring.");
        }

        long longest = signals.Max(signal => (long)signal.PerRecord * header.SampleBytes);
        Limits.CheckTableSize(path, longest);

        // Short records are read many at a time. In long ones, the signals are skipped.
        using var stream = new BufferedStream(InputFile.Open(path), header.RecordBytes < 4096 ? 1 << 16 : 1);
        double origin = FirstOnset(header, stream);
        var draft = new ScoringDraft(path, $"{header.Format} annotations", options)
        {
            Start = header.Start?.AddSeconds(origin),
        };
        draft.Notices.AddRange(header.Notices);
        byte[] buffer = new byte[longest];
        long damaged = 0;
        for (long record = 0; record < header.Records; record++)
        {
            foreach (EdfSignal signal in signals)
            {
                Span<byte> bytes = buffer.AsSpan(0, signal.PerRecord * header.SampleBytes);
                header.ReadData(stream, record, signal.ByteOffset, bytes);
                ReadOnlySpan<byte> lists = bytes[..(bytes.LastIndexOfAnyExcept((byte)0) + 1)];
                foreach (Range list in lists.Split((byte)0))
                {
                    damaged += lists[list].IsEmpty || TryAddList(draft, lists[list], origin) ? 0 : 1;
                }
            }
        }

        if (damaged > 0)
        {
            draft.Notices.Add(Notice.Warning(path, $"{damaged} annotations have no valid time, and are left out."));
        }

        return draft.Finish();
    }

    private static bool TryAddList(ScoringDraft draft, ReadOnlySpan<byte> list, double origin)
    {
        double onset = 0, duration = 0;
        bool expectsTimes = true;
        foreach (Range part in list.Split(TextEnd))
        {
            // Nihon Kohden leaves out the 0x00 after a record's own time, so times may follow an empty text.
            ReadOnlySpan<byte> text = list[part];
            if (expectsTimes && TryTimes(text, out double nextOnset, out double nextDuration))
            {
                (onset, duration) = (nextOnset, nextDuration);
            }
            else if (part.Start.Value == 0)
            {
                return false;
            }
            else if (!text.IsEmpty)
            {
                draft.AddAnnotation(onset - origin, duration, EdfHeader.Decode(text));
            }

            expectsTimes = text.IsEmpty;
        }

        return true;
    }

    private static bool TryTimes(ReadOnlySpan<byte> text, out double onset, out double duration)
    {
        int mark = text.IndexOf(DurationMark);
        (onset, duration) = (0, 0);
        return text is [(byte)'+' or (byte)'-', ..] && TryNumber(mark < 0 ? text : text[..mark], out onset)
            && (mark < 0 || mark == text.Length - 1 || (TryNumber(text[(mark + 1)..], out duration) && duration >= 0));

        static bool TryNumber(ReadOnlySpan<byte> digits, out double value) =>
            double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
