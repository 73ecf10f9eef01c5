using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Core;

namespace EdgeSpindle.Viewer.Review;

internal enum EditKind
{
    Stage,
    Review,
    Clear,
    Spindle,
    Bad,
    LightsOff,
    LightsOn,
    Undo,
}

/// <summary>One thing that the person does to a night, as the page sends it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Epoch">To stage, review or clear.</param>
/// <param name="Stage">To give it.</param>
/// <param name="Drop">The spindle or bad stretch that goes.</param>
/// <param name="Add">The one that comes.</param>
/// <param name="TimeS">Of the lights; null takes the mark away.</param>
internal sealed record Edit(
    EditKind Kind,
    int? Epoch = null,
    SleepStage? Stage = null,
    Interval? Drop = null,
    Interval? Add = null,
    double? TimeS = null);
