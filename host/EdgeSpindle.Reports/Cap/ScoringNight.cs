using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;

namespace EdgeSpindle.Reports.Cap;

/// <summary>The results of a night of which there is only an expert's scoring.</summary>
internal static class ScoringNight
{
    /// <param name="folder">Where the results go.</param>
    /// <param name="marks">Holds the A phases.</param>
    /// <param name="hypnogram">Holds the stages, if <paramref name="marks"/> does not.</param>
    /// <param name="report">Whether to write the page.</param>
    /// <param name="tell">Gets each choice and warning.</param>
    public static NightSummary Write(string folder, Scoring marks, Scoring? hypnogram, bool report, Action<Notice> tell)
    {
        Scoring stages = hypnogram ?? marks;
        double durationS = (double)stages.Stages.Count * Sampling.EpochSeconds;
        if (APhase.In(marks).Length == 0)
        {
            throw new InvalidDataException(
                $"{marks.Path} is a scoring without A phases (A1, A2, A3). Give the recording, to have them detected.");
        }

        if (durationS == 0)
        {
            throw new InvalidDataException(
                $"{stages.Path} has no sleep stages, which the CAP rules need. Give them with --hypnogram.");
        }

        marks = hypnogram is null ? marks : marks.AlignTo(hypnogram.Start, durationS);
        Notice[] notices = [.. marks.Notices.Union(stages.Notices)];
        Array.ForEach(notices, tell);
        ResultFiles.Prepare(folder, marks.Path, stages.Path);
        var night = new NightResult
        {
            Source = Path.GetFileName(marks.Path),
            ModelId = "none",
            StartTime = stages.Start,
            DurationS = durationS,
            Epochs = [.. stages.Stages.Select((stage, epoch) => new StagedEpoch(
                epoch, (double)epoch * Sampling.EpochSeconds, stage, double.NaN, SignalFaults.None, double.NaN))],
        };
        return ResultFiles.Write(folder, night, new ResultOptions
        {
            StagesOnly = true,
            ScoringOnly = true,
            Cap = new CapFindings(Detected: null, ModelId: null, APhase.In(marks)),
            Report = report,
            Warnings = [.. notices.Where(notice => notice.IsWarning).Select(notice => notice.Text)],
        });
    }
}
