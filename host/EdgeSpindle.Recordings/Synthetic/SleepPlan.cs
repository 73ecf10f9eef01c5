using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>The stages of a made-up night: cycles of about 90 minutes, or one squeezed into a shorter night.</summary>
internal static class SleepPlan
{
    private const int CycleEpochs = 180;
    private const int CyclesPerNight = 5;

    public static SleepStage[] Draw(int epochs, Noise noise)
    {
        List<SleepStage> stages = [.. Enumerable.Repeat(SleepStage.Wake, Math.Min(epochs / 8, 24))];
        int cycleEpochs = Math.Min(epochs - stages.Count, CycleEpochs);
        for (int cycle = 0; stages.Count < epochs; cycle++)
        {
            // Deep sleep gives way to REM as the night goes on.
            double late = cycle % CyclesPerNight / (CyclesPerNight - 1.0);
            (SleepStage Stage, double Share)[] bouts =
            [
                (SleepStage.N1, 0.05),
                (SleepStage.N2, 0.30 + 0.05 * late),
                (SleepStage.N3, 0.32 * (1 - late)),
                (SleepStage.N2, 0.15 + 0.07 * late),
                (SleepStage.Rem, 0.15 + 0.18 * late),
                (SleepStage.Wake, 0.03 + 0.02 * late),
            ];
            foreach ((SleepStage stage, double share) in bouts)
            {
                stages.AddRange(
                    Enumerable.Repeat(stage, (int)Math.Ceiling(share * cycleEpochs * noise.Between(0.85, 1.05))));
            }
        }

        return [.. stages.Take(epochs)];
    }
}
