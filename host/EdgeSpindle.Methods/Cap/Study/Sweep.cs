using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Methods.Classifiers;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>Tries all of a recipe's choices on one split.</summary>
public static class Sweep
{
    /// <summary>The weighted accuracy of each of <see cref="CapRecipe.Choices"/>.</summary>
    public static double[] Run(CapRecipe recipe, Reduction ranked, Examples training, Examples test)
    {
        (training, test) = (ranked.Apply(training), ranked.Apply(test));
        IEnumerable<ConfusionMatrix> verdicts = recipe.Learner is NeighbourLearner
            ? OfNeighbours([.. recipe.Choices], training, test)
            : recipe.Choices.GroupBy(choice => choice.Features).SelectMany(same =>
            {
                var first = Reduction.None(same.Key);
                (Examples taught, Examples asked) = (first.Apply(training), first.Apply(test));
                return same.Select(choice => recipe.Learner.Fit(taught, choice.Values, new Random(0)).Test(asked));
            });
        return [.. verdicts.Select(matrix => matrix.BalancedAccuracy)];
    }

    /// <summary>One more feature only adds to the distances, and one list of the nearest serves every k.</summary>
    private static ConfusionMatrix[] OfNeighbours(Choice[] choices, Examples training, Examples test)
    {
        var all = (NearestNeighbours)new NeighbourLearner()
            .Fit(training, [choices.Max(choice => choice.Values[0])], new Random(0));
        ConfusionMatrix[] verdicts = [.. choices.Select(_ => new ConfusionMatrix(test.Classes))];
        (float[] distances, float[] scores) = (new float[training.Count], new float[training.Outputs]);
        int[] nearest = new int[all.K];
        for (int row = 0; row < test.Count; row++)
        {
            Array.Clear(distances);
            for (int i = 0, added = 0; i < choices.Length; i++)
            {
                if (added < choices[i].Features)
                {
                    Range more = added..(added = choices[i].Features);
                    Distances.Add(all.Columns.AsSpan(more), test.Features[row][more], distances);
                    Distances.FindSmallest(distances, nearest);
                }

                all.Vote(nearest.AsSpan(0, Math.Min(all.K, (int)choices[i].Values[0])), scores);
                verdicts[i].Add(test.Labels[row], Scores.Winner(scores));
            }
        }

        return verdicts;
    }
}
