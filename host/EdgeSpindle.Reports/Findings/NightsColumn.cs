namespace EdgeSpindle.Reports.Findings;

/// <summary>A column of numbers in nights.csv.</summary>
/// <param name="Name">Its key in <see cref="ResultParts.Figures"/> as well.</param>
/// <param name="Before">The column that it was released in front of. A new one has none, and goes last.</param>
/// <param name="IsAlways">Whether it stands also in a table of which no night has the figure.</param>
public sealed record NightsColumn(string Name, string? Before = null, bool IsAlways = false);
