using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Staging;

/// <summary>The classes that a method tells apart. Each of the five stages is in one of them.</summary>
public sealed class StageClasses(params SleepStage[][] groups)
{
    public static StageClasses Five { get; } =
        new([SleepStage.Wake], [SleepStage.N1], [SleepStage.N2], [SleepStage.N3], [SleepStage.Rem]);

    public int Count => groups.Length;

    /// <summary>Such as N2, or N1+REM.</summary>
    public IReadOnlyList<string> Names { get; } =
        [.. groups.Select(group => string.Join('+', group.Select(stage => stage.Name())))];

    /// <summary><see cref="Count"/> for an unknown stage, which is "no answer" to a confusion matrix.</summary>
    public int Of(SleepStage stage) =>
        Array.FindIndex(groups, group => group.Contains(stage)) is >= 0 and int index ? index : Count;

    /// <summary>The stage to write for a class: the device model's if that is in the class, else the first.</summary>
    public SleepStage StageOf(int index, SleepStage byDevice) => Of(byDevice) == index ? byDevice : groups[index][0];

    /// <summary>Verdicts on five stages, counted in these classes.</summary>
    public ConfusionMatrix Merge(ConfusionMatrix stages)
    {
        var merged = new ConfusionMatrix(Count);
        foreach (SleepStage expert in groups.SelectMany(group => group))
        {
            foreach (SleepStage found in Enum.GetValues<SleepStage>())
            {
                merged.Add(Of(expert), Of(found), stages[(int)expert, (int)found]);
            }
        }

        return merged;
    }
}
