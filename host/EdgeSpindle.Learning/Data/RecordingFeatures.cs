using EdgeSpindle.Core;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Learning.Data;

/// <summary>What the device's front end makes of a recording: the very numbers that a model meets on the board.</summary>
public sealed class RecordingFeatures
{
    private readonly List<int[]?> _epochs = [];

    public GatedFrames AlertFrames { get; } = new(FrameFeatures.ForAlerts());

    public GatedFrames SpindleFrames { get; } = new(FrameFeatures.ForSpindles());

    /// <summary>Each epoch's wavelet measures, or null where it has too little signal to be staged.</summary>
    public IReadOnlyList<int[]?> Epochs => _epochs;

    /// <summary>Epochs only, as from a wavelet table.</summary>
    public static RecordingFeatures OfEpochs(IEnumerable<int[]?> epochs)
    {
        var features = new RecordingFeatures();
        features._epochs.AddRange(epochs);
        return features;
    }

    /// <param name="codes">At 250 Hz and gain 24; null stands for a lost sample.</param>
    public static RecordingFeatures OfCodes(IEnumerable<int?> codes)
    {
        var features = new RecordingFeatures();
        var frontEnd = new FrontEnd();
        foreach (int? code in codes)
        {
            features.Collect(frontEnd, frontEnd.Push(code ?? frontEnd.StandIn()));
        }

        for (FrontEndWork work; (work = frontEnd.DoDueJob()) != FrontEndWork.None;)
        {
            features.Collect(frontEnd, work);
        }

        return features;
    }

    private void Collect(FrontEnd frontEnd, FrontEndWork work)
    {
        if (work == FrontEndWork.Frame)
        {
            AlertFrames.Add(frontEnd.History, frontEnd.Watch.IsClean);
            SpindleFrames.Add(frontEnd.History, frontEnd.Watch.IsClean);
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
