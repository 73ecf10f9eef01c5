using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Spindles;

/// <summary>
/// Joins positive frames into spindles of 0.5 to 3 s. Positions count back from the end of the newest frame, in
/// samples of EEG at 100 Hz, so nothing here grows with time.
/// </summary>
public sealed class SpindleRuns
{
    /// <summary>This many negative frames end a run; fewer are bridged.</summary>
    public const int QuietFrames = 3;

    private const int MinPositiveFrames = 4;
    private const int MaxFrames = 35;

    // The classifier is sure only of a spindle's body; its waxing and waning ends are added.
    private const int PadSamples = 9;

    private int _frames;
    private int _positives;
    private int _quiet;

    /// <summary>How far back the last spindle starts.</summary>
    public int StartAge { get; private set; }

    /// <summary>Its length at 100 Hz.</summary>
    public int Length { get; private set; }

    /// <summary>How many input samples before the end of the newest frame it starts, filter delays included.</summary>
    public int StartAgeSamples => ToInputAge(StartAge);

    /// <summary>Its length in input samples.</summary>
    public int LengthSamples => Length * Decimator.BlockSamples / 2;

    /// <summary>From an age at 100 Hz to the age, in input samples, of the signal that caused it.</summary>
    public static int ToInputAge(int age) => ((age * Decimator.BlockSamples) + Decimator.DelayHalfSamples) / 2;

    /// <summary>Drops the present run.</summary>
    public void Reset() => _frames = _positives = _quiet = 0;

    /// <summary>Takes the verdict on the next frame, and says whether a spindle has just been completed.</summary>
    public bool Add(bool positive)
    {
        if (positive)
        {
            _frames = _frames > MaxFrames ? _frames : _frames + _quiet + 1;
            _positives = _positives < MinPositiveFrames ? _positives + 1 : _positives;
            _quiet = 0;
            return false;
        }

        return _frames != 0 && ++_quiet == QuietFrames && Close();
    }

    /// <summary>Ends the present run, and says whether it was a spindle.</summary>
    public bool Close()
    {
        bool isSpindle = _positives >= MinPositiveFrames && _frames <= MaxFrames;
        StartAge = ((_frames + _quiet + FrameFeatures.SpindleLagFrames) * FrontEnd.FrameEegSamples)
            + BandBank.SigmaDelay + PadSamples;
        Length = (_frames * FrontEnd.FrameEegSamples) + (2 * PadSamples);
        Reset();
        return isSpindle;
    }
}
