using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings.Synthetic;

/// <summary>
/// Made-up EEG at 250 Hz whose stages, spindles and slow waves are known. It exercises the whole path without a
/// board or data, and says nothing about accuracy on people. Equal arguments give equal samples.
/// </summary>
public sealed class SyntheticNight
{
    private readonly int _seed;
    private readonly List<Burst> _spindles = [];
    private readonly List<Burst> _slowWaves = [];
    private readonly List<Burst> _eyeMovements = [];

    /// <summary>A night of any length. From about 10 minutes on it passes through every stage.</summary>
    /// <param name="duration">Its length.</param>
    /// <param name="seed">Picks one of many nights.</param>
    public SyntheticNight(TimeSpan duration, int seed = 1)
        : this(SleepPlan.Draw((int)Math.Ceiling(duration.TotalSeconds / Sampling.EpochSeconds), new Noise(seed)), seed)
    {
        SampleCount = (long)Math.Round(duration.TotalSeconds * Sampling.RateHz);
        foreach (List<Burst> bursts in (List<Burst>[])[_spindles, _slowWaves])
        {
            bursts.RemoveAll(burst => burst.EndS > duration.TotalSeconds);
        }
    }

    /// <summary>A night with the given stages.</summary>
    /// <param name="stages">One per 30 s epoch; none may be unknown.</param>
    /// <param name="seed">Picks one of many nights.</param>
    public SyntheticNight(IEnumerable<SleepStage> stages, int seed = 1)
    {
        _seed = seed;
        Stages = [.. stages];
        SampleCount = (long)Stages.Count * Sampling.EpochSamples;
        if (Stages.Contains(SleepStage.Unknown))
        {
            throw new ArgumentException("Every epoch of a synthetic night has a stage.", nameof(stages));
        }

        PlaceEvents(new Noise(~seed));
    }

    /// <summary>
    /// Whether its rhythms wax and wane as much as real ones. If not, its REM is so even that the detector may call it
    /// noise.
    /// </summary>
    public bool IsBursty { get; init; }

    /// <summary>The number of samples.</summary>
    public long SampleCount { get; }

    /// <summary>The stage of each 30 s epoch.</summary>
    public IReadOnlyList<SleepStage> Stages { get; }

    /// <summary>The spindles, in time order.</summary>
    public IReadOnlyList<Burst> Spindles => _spindles;

    /// <summary>The K-complexes of N2 and the largest waves of N3, in time order.</summary>
    public IReadOnlyList<Burst> SlowWaves => _slowWaves;

    /// <summary>The samples in µV, a second at a time. Each block is overwritten by the next.</summary>
    public IEnumerable<ReadOnlyMemory<double>> Blocks()
    {
        var background = new Background(new Noise((long)_seed << 32), swell: IsBursty ? 0.24 : 0.14);
        Queue<Burst> waiting = new(_spindles.Concat(_slowWaves).Concat(_eyeMovements).OrderBy(burst => burst.StartS));
        List<Burst> sounding = [];
        double[] block = new double[Sampling.RateHz];
        for (long first = 0; first < SampleCount; first += block.Length)
        {
            long second = first / Sampling.RateHz;
            background.Fill(block, Stages[(int)(second / Sampling.EpochSeconds)]);
            sounding.RemoveAll(burst => burst.EndS <= second);
            while (waiting.TryPeek(out Burst? next) && next.StartS < second + 1)
            {
                sounding.Add(waiting.Dequeue());
            }

            foreach (Burst burst in sounding)
            {
                burst.AddTo(block, first);
            }

            yield return block.AsMemory(0, (int)Math.Min(block.Length, SampleCount - first));
        }
    }

    /// <summary>Writes the night as a BDF+ recording, which is filled up to a whole second, and opens it.</summary>
    public EegSignal Save(string path)
    {
        using (var writer = new BdfWriter(path, [new BdfChannel("EEG synthetic")], start: null))
        {
            foreach (ReadOnlyMemory<double> block in Blocks())
            {
                foreach (double microvolts in block.Span)
                {
                    writer.Write([Codes.FromMicrovolts(microvolts)]);
                }
            }
        }

        return EegSignal.Open(path);
    }

    private static Burst OneCycle(double startS, double lengthS, double amplitudeUv) =>
        new(startS, startS + lengthS, 1 / lengthS, amplitudeUv);

    /// <summary>Every three to four seconds something may happen, so no two spindles touch.</summary>
    private void PlaceEvents(Noise noise)
    {
        for (double timeS = 2; timeS < Stages.Count * Sampling.EpochSeconds - 3; timeS += noise.Between(3, 4))
        {
            SleepStage stage = Stages[(int)(timeS / Sampling.EpochSeconds)];
            if (stage != Stages[(int)((timeS + 2) / Sampling.EpochSeconds)])
            {
                continue;
            }

            (double waveChance, double spindleChance) = stage switch
            {
                SleepStage.N2 => (0.08, 0.22),
                SleepStage.N3 => (0.75, 0.18),
                _ => (0, 0),
            };
            double middleS = timeS + 1;
            if (noise.Between(0, 1) < waveChance)
            {
                // A spindle that meets a slow wave rides on its peak, as in real sleep.
                _slowWaves.Add(OneCycle(timeS, noise.Between(1.05, 1.4), noise.Between(100, 170)));
                middleS = double.Lerp(timeS, _slowWaves[^1].EndS, noise.Between(0.65, 0.8));
                spindleChance *= stage == SleepStage.N2 ? 2.5 : 1;
            }

            if (noise.Between(0, 1) < spindleChance)
            {
                double halfS = noise.Between(0.2, 0.35) + noise.Between(0.15, 0.35);
                double frequencyHz = noise.Between(6, 7.2) + noise.Between(6, 7.2);
                double amplitudeUv = noise.Between(14, 32) + noise.Between(14, 32);
                _spindles.Add(new Burst(middleS - halfS, middleS + halfS, frequencyHz, amplitudeUv));
            }

            if (stage is SleepStage.Wake or SleepStage.Rem && noise.Between(0, 1) < 0.25)
            {
                double amplitudeUv = noise.Between(20, 45) * (stage == SleepStage.Wake ? 3 : 1);
                _eyeMovements.Add(OneCycle(timeS, noise.Between(0.6, 1.6), amplitudeUv));
            }
        }
    }
}
