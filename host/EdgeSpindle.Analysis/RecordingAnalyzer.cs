using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis;

/// <summary>Runs the device's detector over a recording, on the codes that its converter would have given.</summary>
public static class RecordingAnalyzer
{
    public static NightResult Analyze(
        EegSignal signal, DeviceModel model, IProgress<double>? progress = null, DetectorSettings? settings = null)
    {
        var found = new NightCollector();
        var detector = new Detector(model, settings ?? new DetectorSettings(), found);
        found.OnProtocol(0, settings?.Stimulation ?? new());
        foreach (SignalBlock<int> block in ReadAhead.Of(signal.ReadCodes()))
        {
            if (block.IsGap)
            {
                found.OnGap(block.Start, block.Samples.Length);
            }

            Feed(detector, block.Samples.Span, block.IsGap);
            progress?.Report(block.Progress);
        }

        while (detector.FinishSlice())
        {
        }

        return found.ToResult(
            Path.GetFileName(signal.Recording.Path), model.Checksum, detector.Samples, signal.Start);
    }

    private static void Feed(Detector detector, ReadOnlySpan<int> codes, bool isGap)
    {
        foreach (int code in codes)
        {
            if (isGap)
            {
                detector.Bridge();
            }
            else
            {
                detector.Push(code);
            }
        }
    }
}
