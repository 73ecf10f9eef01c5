using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Cap;

/// <summary>A burst of activation in the cyclic alternating pattern, in seconds from the first sample.</summary>
public sealed record APhase(double StartS, double EndS, CapClass Subtype)
{
    /// <summary>The limits of A and B phases alike.</summary>
    public const int ShortestS = 2, LongestS = 60;

    public static IReadOnlyList<CapClass> Subtypes { get; } = [CapClass.A1, CapClass.A2, CapClass.A3];

    public double DurationS => EndS - StartS;

    /// <summary>The events of a scoring that are labelled A1, A2 or A3.</summary>
    public static APhase[] In(Scoring scoring) =>
    [
        .. scoring.Events.SelectMany(mark => Subtypes
            .Where(subtype => mark.Label.Equals(subtype.ToString(), StringComparison.OrdinalIgnoreCase))
            .Select(subtype => new APhase(mark.StartSeconds, mark.EndSeconds, subtype))),
    ];

    /// <summary>The class at the middle of each second. Where phases overlap, the later one holds.</summary>
    public static CapClass[] BySecond(IEnumerable<APhase> phases, int seconds)
    {
        var classes = new CapClass[seconds];
        foreach (APhase phase in phases.OrderBy(phase => phase.StartS))
        {
            classes.AsSpan(Second(phase.StartS)..Second(phase.EndS)).Fill(phase.Subtype);
        }

        return classes;

        int Second(double timeS) => (int)Math.Clamp(Math.Ceiling(timeS - 0.5), 0, seconds);
    }
}
