using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Writes stages and events as an EDF+ file without signals, like the hypnograms of Sleep-EDF.</summary>
public static class EdfAnnotationWriter
{
    // The standard's advice for the largest record.
    private const int MostRecordBytes = 61_440;

    /// <summary>Writes the file; use it with <see cref="AtomicFile.Write"/>.</summary>
    /// <param name="stream">Where the file goes. It is left open.</param>
    /// <param name="start">The clock time of the recording's first sample, if known.</param>
    /// <param name="stages">One for each 30 s epoch. Equal neighbours become one annotation.</param>
    /// <param name="events">In seconds from the first sample. Labels are cut at 160 bytes of UTF-8.</param>
    public static void Write(
        Stream stream, DateTime? start, IReadOnlyList<SleepStage> stages, IEnumerable<ScoredEvent> events)
    {
        double fraction = EdfLayout.Fraction(start);
        byte[] onset = EdfLayout.RecordOnset(fraction);
        List<List<byte>> records = [[.. onset]];
        foreach (ScoredEvent annotation in Runs(stages).Concat(events).OrderBy(annotation => annotation.StartSeconds))
        {
            byte[] list = EdfLayout.Annotation(annotation, fraction);
            if (records[^1].Count + list.Length >= MostRecordBytes)
            {
                records.Add([.. onset]);
            }

            records[^1].AddRange(list);
        }

        byte[] buffer = new byte[(records.Max(record => record.Count) + 2) & ~1];
        stream.Write(EdfLayout.Header(isBdf: false, start, records.Count, [], 0, buffer.Length));
        foreach (List<byte> record in records)
        {
            Array.Clear(buffer);
            record.CopyTo(buffer);
            stream.Write(buffer);
        }
    }

    private static IEnumerable<ScoredEvent> Runs(IReadOnlyList<SleepStage> stages)
    {
        for (int first = 0, end = 1; first < stages.Count; end++)
        {
            if (end == stages.Count || stages[end] != stages[first])
            {
                yield return new(
                    first * Sampling.EpochSeconds, end * Sampling.EpochSeconds, stages[first].AnnotationText());
                first = end;
            }
        }
    }
}
