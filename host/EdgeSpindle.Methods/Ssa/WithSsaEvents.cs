using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Methods.Ssa;

/// <summary>Adds K-complexes and SSA spindles to what the device's detector, and any other model, found.</summary>
public sealed class WithSsaEvents(IHostModel? model) : IHostModel
{
    public string Id => $"{model?.Id}+ssa";

    public IReadOnlyList<Notice> Check(NightInput input) => input.Eeg is null
        ? throw new InvalidDataException(
            $"{input.Path} is a wavelet table, and SSA needs the signal. Give a raw recording, or leave out --ssa.")
        : model?.Check(input) ?? input.CheckFor(InputParts.Eeg);

    public NightResult Revise(NightInput input, NightResult night, IProgress<double>? progress = null)
    {
        int parts = model is null ? 1 : 2;
        night = model?.Revise(input, night, progress.Part(0, parts)) ?? night;
        return night with
        {
            Ssa = night.Ssa ?? SsaNight.FindEvents(input.Eeg!, SsaRules.Wide, progress.Part(parts - 1, parts)),
        };
    }
}
