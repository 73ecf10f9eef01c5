using EdgeSpindle.Analysis.Agreement;

namespace EdgeSpindle.Analysis.Experiments;

/// <summary>A moment that somebody marked, in seconds from the first sample.</summary>
public sealed record Marker(double TimeS, string Text)
{
    /// <summary>The markers that bound the time in bed.</summary>
    public const string LightsOff = "lights off", LightsOn = "lights on";
}

/// <summary>The findings of a night that has markers.</summary>
public sealed record Markers(IReadOnlyList<Marker> All)
{
    /// <summary>From the first lights off, to the last lights on if that ends the night; null with neither.</summary>
    public Interval? InBed(double durationS)
    {
        Marker[] lights = [.. All.Where(marker => Is(marker, Marker.LightsOff) || Is(marker, Marker.LightsOn))];
        return lights is [.., var last]
            ? new Interval(
                lights.FirstOrDefault(marker => Is(marker, Marker.LightsOff))?.TimeS ?? 0,
                Is(last, Marker.LightsOn) ? last.TimeS : durationS)
            : null;
    }

    /// <summary>With every time multiplied.</summary>
    public Markers Scaled(double scale) => new([.. All.Select(one => one with { TimeS = one.TimeS * scale })]);

    private static bool Is(Marker marker, string text) => marker.Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}
