namespace EdgeSpindle.Benchmarks;

/// <summary>A named case. Every class that implements this is found, and needs no other registration.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>One line for the list of cases.</summary>
    string Description { get; }

    /// <summary>Measures, and prints the figures.</summary>
    void Run(Bench bench);
}
