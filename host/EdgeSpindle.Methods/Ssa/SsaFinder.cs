using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>Adds K-complexes and SSA spindles to a night, unless a model has found them on its way.</summary>
public sealed class SsaFinder : IHostModel
{
    public string Id => "ssa";

    public IReadOnlyList<Notice> Check(NightInput input) => input.Eeg is null
        ? throw new InvalidDataException(
            $"{input.Path} is a wavelet table, and SSA needs the signal. Give a raw recording, or leave out --ssa.")
        : [];

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null) =>
        night.With(night.Find<SsaEvents>() ?? SsaNight.FindEvents(input.Eeg!, SsaRules.Wide, progress));
}
