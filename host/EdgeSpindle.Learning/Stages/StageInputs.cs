using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Learning.Stages;

/// <summary>Runs the device's stage features over a night.</summary>
public static class StageInputs
{
    /// <summary>The classifier's inputs for each epoch that has measures, with the epoch's place in the list.</summary>
    public static IEnumerable<(int Epoch, int[] Inputs)> Of(IEnumerable<int[]?> epochs)
    {
        var features = new StageFeatures();
        foreach ((int epoch, int[]? measures) in epochs.Index())
        {
            if (measures is not null)
            {
                int[] inputs = new int[StageFeatures.Count];
                features.Add(measures, inputs);
                yield return (epoch, inputs);
            }
        }
    }
}
