using EdgeSpindle.Core;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Learning.Data;

/// <summary>
/// What the device's front end makes of a recording: the very numbers that a model meets on the board.
/// </summary>
public sealed class RecordingFeatures
{
    private readonly List<int[]?> _epochs = [];
    private readonly int[] _alertInputs = new int[FrameFeatures.AlertInputs];
    private readonly int[] _spindleInputs = new int[FrameFeatures.SpindleInputs];

    public GatedFrames AlertFrames { get; } = new();

    public GatedFrames SpindleFrames { get; } = new();

    /// <summary>Each epoch's wavelet measures, or null where it has too little signal to be staged.</summary>
    public IReadOnlyList<int[]?> Epochs => _epochs;

    /// <summary>Epochs only, as from a wavelet table.</summary>
    public static RecordingFeatures OfEpochs(IEnumerable<int[]?> epochs)
    {
        var features = new RecordingFeatures();
        features._epochs.AddRange(epochs);
        return features;
    }

    public static RecordingFeatures OfCodes(IEnumerable<SignalBlock<int>> codes, IProgress<double>? progress = null)
    {
        var features = new RecordingFeatures();
        var frontEnd = new FrontEnd();
        foreach (SignalBlock<int> block in codes)
        {
            foreach (int code in block.Samples.Span)
            {
                features.Collect(frontEnd, frontEnd.Push(block.IsGap ? frontEnd.StandIn() : code));
            }

            progress?.Report(block.Progress);
        }

        for (FrontEndWork work; (work = frontEnd.DoDueJob()) != FrontEndWork.None;)
        {
            features.Collect(frontEnd, work);
        }

        return features;
    }

    /// <summary>For measuring a model where no recording is at hand.</summary>
    public static RecordingFeatures OfSyntheticNight(SyntheticNight night) => OfCodes(night.Blocks().Select(
        (block, second) => new SignalBlock<int>(
            (long)second * Sampling.RateHz,
            Array.ConvertAll(block.ToArray(), uv => Codes.FromMicrovolts(uv)),
            IsGap: false,
            Progress: 0)));

    private void Collect(FrontEnd frontEnd, FrontEndWork work)
    {
        if (work == FrontEndWork.Filter)
        {
            AlertFrames.Skip();
        }
        else if (work == FrontEndWork.Rise)
        {
            FrameFeatures.ForAlert(frontEnd.History, _alertInputs);
            AlertFrames.Add(_alertInputs);
        }
        else if (work == FrontEndWork.Frame)
        {
            if (frontEnd.Watch.IsClean && FrameFeatures.TryForSpindle(frontEnd.History, _spindleInputs))
            {
                SpindleFrames.Add(_spindleInputs);
            }
            else
            {
                SpindleFrames.Skip();
            }
        }
        else if (work == FrontEndWork.Epoch)
        {
            int[] measures = new int[WaveletTree.Measures];
            for (int band = 0; band < WaveletTree.Bands; band++)
            {
                frontEnd.Wavelets.Measure(band, measures);
            }

            _epochs.Add(frontEnd.Watch.EpochHasSignal ? measures : null);
        }
    }
}
