using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Cap.Study;

/// <summary>Draws as many seconds of each class, and within a class as many from each night as it can give.</summary>
public sealed class BalancedSampler(IReadOnlyList<ScoredNight> nights, CapProblem problem, int seed)
{
    // A class rarer than this does not pull the others down to its size.
    private const int LeastPerClass = 100;

    // By night and class, in random order. A night's order does not depend on the other nights.
    private readonly int[][][] _rows = [.. nights.Select(night =>
    {
        int[] rows = [.. Enumerable.Range(0, night.Expert.Length)];
        new Random(seed).Shuffle(rows);
        return problem.Classes.Select((_, c) => Array.FindAll(rows, row => problem.Label(night.Expert[row]) == c))
            .ToArray();
    })];

    public Examples Draw(Func<ScoredNight, bool> includes, int mostRows)
    {
        int classes = problem.Classes.Count;
        int[] from = [.. Enumerable.Range(0, nights.Count).Where(night => includes(nights[night]))];
        int[] available = [.. Enumerable.Range(0, classes).Select(c => from.Sum(night => _rows[night][c].Length))];
        int rarest = available.Where(count => count > 0).DefaultIfEmpty().Min();
        int perClass = Math.Min(mostRows / classes, Math.Max(LeastPerClass, rarest));
        var examples = new Examples(CapFeatures.Names.Count, classes, perClass * classes);
        for (int c = 0; c < classes; c++)
        {
            int end = examples.Count + Math.Min(perClass, available[c]);
            for (int turn = 0; examples.Count < end; turn++)
            {
                foreach (int night in from.Where(night => turn < _rows[night][c].Length).Take(end - examples.Count))
                {
                    examples.Add(nights[night].Features[_rows[night][c][turn]], c, weight: 1);
                }
            }
        }

        return examples;
    }
}
