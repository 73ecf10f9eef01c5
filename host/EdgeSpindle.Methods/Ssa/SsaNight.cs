using System.Numerics.Tensors;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Agreement;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods.Signals;
using EdgeSpindle.Methods.Ssa.Decomposition;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>SSA of every segment of a recording, on all cores.</summary>
public static class SsaNight
{
    private const int Length = Separation.SegmentSamples;

    /// <param name="signal">The recording.</param>
    /// <param name="rules">By which the waves that events are found in are separated.</param>
    /// <param name="progress">From 0 to 1.</param>
    /// <param name="visit">Gets each whole segment that has signal, with its number, on any thread.</param>
    public static SsaEvents FindEvents(
        EegSignal signal,
        SsaRules rules,
        IProgress<double>? progress = null,
        Action<int, SingularSpectrum>? visit = null)
    {
        (List<Interval> bursts, List<KComplex> kComplexes, Interval[] searched) =
            Search(signal, rules, progress, visit);
        return new SsaEvents(SpindleMeasures.Of(signal, bursts), kComplexes, searched);
    }

    /// <summary>Null where a segment reaches past an end, touches a gap or is flat.</summary>
    internal static double[]? Segment(SpooledSignal eeg, int first) =>
        eeg.Window((first + (Length / 2.0)) / Separation.RateHz, Length) is [_, ..] samples
            ? Separation.Centre(samples)
            : null;

    private static (List<Interval> Bursts, List<KComplex> KComplexes, Interval[] Searched) Search(
        EegSignal signal, SsaRules rules, IProgress<double>? progress, Action<int, SingularSpectrum>? visit)
    {
        using SpooledSignal eeg = Separation.Read(signal);
        int total = eeg.Samples.Length;
        using var spindleWave = new ScratchSeries(total);
        int[] segments = [.. Enumerable.Range(0, (total + Length - 1) / Length)];
        KComplex[]?[] kComplexes = Concurrently.Map<int, KComplex[]?>(segments, progress, (segment, _) =>
        {
            // A last, short segment borrows from the one before.
            int first = segment * Length, borrowed = Math.Max(0, first + Length - total);
            float[] sigma = new float[Length - borrowed];
            if (Segment(eeg, first - borrowed) is not { } samples)
            {
                Array.Fill(sigma, float.NaN);
                spindleWave.Write(first, sigma);
                return null;
            }

            var spectrum = new SingularSpectrum(samples, Separation.Window);
            var waves = new Separation(spectrum, rules);
            TensorPrimitives.ConvertTruncating<double, float>(waves.Series(SsaWave.Spindle).AsSpan(borrowed), sigma);
            spindleWave.Write(first, sigma);
            (borrowed == 0 ? visit : null)?.Invoke(segment, spectrum);
            return [.. KComplexFinder.Find(waves, first - borrowed), .. AcrossSeam(eeg, first)];
        });
        return (
            SpindleBursts.Find(spindleWave),
            KComplexFinder.Merge(kComplexes.SelectMany(found => found ?? [])),
            [
                .. segments.Where(segment => kComplexes[segment] is not null).Select(segment => new Interval(
                    segment * Separation.SegmentS,
                    Math.Min((segment + 1) * Separation.SegmentS, (double)total / Separation.RateHz))),
            ]);
    }

    /// <summary>The K-complexes that neither segment at a seam holds whole, from a third that straddles it.</summary>
    private static IEnumerable<KComplex> AcrossSeam(SpooledSignal eeg, int seam)
    {
        const int Reach = KComplexFinder.Margin + KComplexFinder.LongestSamples;
        if (Segment(eeg, seam - (Length / 2)) is not { } samples
            || samples[((Length / 2) - Reach)..((Length / 2) + Reach)] is var near
                && near.Max() - near.Min() < KComplexFinder.LeastUv)
        {
            return [];
        }

        // A wave of this size is well within the narrower subspace, which is the quicker one.
        var waves = new Separation(new SingularSpectrum(samples, Separation.Window), SsaRules.Published);
        return KComplexFinder.Find(waves, seam - (Length / 2)).Where(one =>
            one.StartS * Separation.RateHz <= seam + KComplexFinder.Margin
            && one.EndS * Separation.RateHz >= seam - KComplexFinder.Margin);
    }
}
