using System.Text;

namespace EdgeSpindle.TestSupport;

/// <summary>
/// A synthetic EDF signal whose stored value is a function of the sample's index. One step is one unit.
/// </summary>
public sealed record TestSignal(string Label, int PerRecord, Func<long, int> Value)
{
    public string Unit { get; init; } = "uV";

    public string DigitalMax { get; init; } = "32767";
}

/// <summary>Builds EDF files straight from the specification, with no code of the product.</summary>
public sealed record EdfFile(params TestSignal[] Signals)
{
    public int Records { get; init; } = 10;

    public string? StatedRecords { get; init; }

    public double RecordSeconds { get; init; } = 1;

    public string Start { get; init; } = "31.01.2422.00.00";

    /// <summary>If given, the file is EDF+D, and this is the annotation text of each record.</summary>
    public Func<int, string>? Annotations { get; init; }

    public static TestSignal Sine(string label, int rateHz, double amplitude = 30) =>
        new(label, rateHz, index => (int)Math.Round(amplitude * Math.Sin(2 * Math.PI * 10 * index / rateHz)));

    public byte[] Bytes()
    {
        TestSignal[] all = Annotations is null ? Signals : [.. Signals, new("EDF Annotations", 60, _ => 0)];
        string Each(int width, Func<TestSignal, object> field) =>
            string.Concat(all.Select(s => $"{field(s)}".PadRight(width)));
        string header = $"{0,-8}{"",160}{Start}{256 * (all.Length + 1),-8}{(Annotations is null ? "" : "EDF+D"),-44}"
            + $"{StatedRecords ?? $"{Records}",-8}{RecordSeconds,-8}{all.Length,-4}"
            + Each(16, s => s.Label) + Each(80, _ => "") + Each(8, s => s.Unit)
            + Each(8, _ => -32768) + Each(8, _ => 32767) + Each(8, _ => -32768) + Each(8, s => s.DigitalMax)
            + Each(80, _ => "") + Each(8, s => s.PerRecord) + Each(32, _ => "");
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Encoding.Latin1.GetBytes(header));
        for (int record = 0; record < Records; record++)
        {
            foreach (TestSignal signal in Signals)
            {
                for (int index = 0; index < signal.PerRecord; index++)
                {
                    writer.Write((short)signal.Value(((long)record * signal.PerRecord) + index));
                }
            }

            writer.Write(Encoding.ASCII.GetBytes(Annotations?.Invoke(record).PadRight(120, '\0') ?? ""));
        }

        return stream.ToArray();
    }
}
