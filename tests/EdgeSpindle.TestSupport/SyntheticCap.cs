using System.Text;
using static System.FormattableString;

namespace EdgeSpindle.TestSupport;

/// <summary>
/// Synthetic noise with bursts for A phases, as an EDF file and a RemLogic export that crosses midnight: A1 is 1.5 Hz,
/// A3 is 20 Hz, and A2 is first one and then the other. All of it is scored N2. For the plumbing, not accuracy.
/// </summary>
public sealed class SyntheticCap
{
    private readonly int _seed;

    public SyntheticCap(int seed, int durationS = 600)
    {
        (_seed, DurationS) = (seed, durationS);
        var random = new Random(seed);
        for (int startS = LeadS + 60; startS < durationS - 20; startS += random.Next(35, 50))
        {
            Phases.Add((startS, random.Next(8, 12), 1 + (Phases.Count % 3)));
        }
    }

    /// <summary>The scoring starts this long after the recording.</summary>
    public static int LeadS => 30;

    public int DurationS { get; }

    /// <summary>In seconds from the recording's start.</summary>
    public List<(int StartS, int LengthS, int Subtype)> Phases { get; } = [];

    public int RateHz { get; init; } = 128;

    /// <summary>The first carries the EEG, and the others weak noise.</summary>
    public string[] Labels { get; init; } = ["C4-A1"];

    /// <summary>With a position column and dots in the times, as some of the database's exports are.</summary>
    public bool IsOtherDialect { get; init; }

    /// <summary>What the EDF header says. The scoring takes it to be 23:55:00.</summary>
    public string HeaderTime { get; init; } = "23.55.00";

    /// <summary>Writes <paramref name="stem"/>.edf and .txt, and returns the first path.</summary>
    public string Save(string stem)
    {
        var random = new Random(_seed);
        double[] eeg = new double[DurationS * RateHz];
        for (int i = 1; i < eeg.Length; i++)
        {
            eeg[i] = (0.9 * eeg[i - 1]) + (20 * (random.NextDouble() - 0.5));
        }

        foreach ((int startS, int lengthS, int subtype) in Phases)
        {
            for (int i = 0; i < lengthS * RateHz; i++)
            {
                bool isSlow = subtype == 1 || (subtype == 2 && i < 0.65 * lengthS * RateHz);
                eeg[(startS * RateHz) + i] += (isSlow ? 70 : 25) * double.SinPi((isSlow ? 3.0 : 40.0) * i / RateHz);
            }
        }

        TestSignal[] signals = [.. Labels.Select((label, channel) =>
            new TestSignal(label, RateHz, i => channel == 0 ? (int)Math.Round(eeg[i]) : random.Next(-2, 3)))];
        File.WriteAllBytes(
            $"{stem}.edf", new EdfFile(signals) { Records = DurationS, Start = $"01.01.09{HeaderTime}" }.Bytes());
        File.WriteAllText($"{stem}.txt", Scoring());
        return $"{stem}.edf";
    }

    private string Scoring()
    {
        var text = new StringBuilder("RemLogic Event Export\r\nRecording Date:\t01/01/2009\r\n\r\nSleep Stage\t")
            .Append(IsOtherDialect ? "Position\t" : "").Append("Time [hh:mm:ss]\tEvent\tDuration[s]\tLocation\r\n");
        foreach ((int startS, int lengthS, string label) in Enumerable.Range(0, (DurationS - LeadS) / 30)
            .Select(epoch => (LeadS + (30 * epoch), 30, "SLEEP-S2"))
            .Concat(Phases.Select(phase => (phase.StartS, phase.LengthS, $"MCAP-A{phase.Subtype}"))).Order())
        {
            TimeOnly at = new TimeOnly(23, 55).Add(TimeSpan.FromSeconds(startS));
            string time = IsOtherDialect ? Invariant($"Unknown Position\t{at:H.mm.ss}") : Invariant($"{at:HH:mm:ss}");
            text.Append(Invariant($"S2\t{time}\t{label}\t{lengthS}\tEEG-C4-A1\r\n"));
        }

        return text.ToString();
    }
}
