namespace EdgeSpindle.Core.Protocol;

/// <summary>
/// What a frame holds. Arguments and results are 32-bit words, in the order given here; a reply puts a
/// <see cref="Refusal"/> before its results. Sending a command twice has the effect of sending it once.
/// </summary>
public enum FrameType
{
    /// <summary>
    /// Ends any watch. Results: one for each <see cref="InfoWord"/>; without an argument, only the first sixteen.
    /// </summary>
    Hello = 1,

    /// <summary>Dates the present night and later ones. Arguments: Unix milliseconds, low and high.</summary>
    SetClock = 2,

    /// <summary>
    /// Joins the present night or starts one. Arguments: a token, a <see cref="WatchMode"/>, the samples after which
    /// an acquisition that this starts ends (0 for never), 1 for raw samples. Results: 1 if it started the
    /// acquisition, the night's number, the next event's number, the next sample's index (low and high), the channels
    /// in a raw sample.
    /// </summary>
    Watch = 3,

    /// <summary>
    /// Sends events again. Arguments: the token, an event's number. Result: the first that will come.
    /// </summary>
    Resend = 4,

    /// <summary>Ends a night, if it is still running. Argument: its number.</summary>
    Stop = 5,

    /// <summary>Starts or resumes an upload. Arguments: the image's length and checksum. Result: bytes held.</summary>
    BeginModel = 6,

    /// <summary>Argument: an offset; the bytes follow. Result: bytes held.</summary>
    ModelChunk = 7,

    /// <summary>
    /// Verifies, stores and uses the upload. Argument: its checksum. Result: an <see cref="ImageFault"/>.
    /// </summary>
    CommitModel = 8,

    /// <summary>Goes back to the model in the other slot. Argument: its checksum.</summary>
    Rollback = 9,

    /// <summary>Results: one for each <see cref="Setting"/>.</summary>
    ReadSettings = 10,

    /// <summary>Arguments: one for each <see cref="Setting"/>.</summary>
    WriteSettings = 11,

    /// <summary>Argument: a night's number, or 0. Results: the next logged night's number (or 0) and length.</summary>
    NextNight = 12,

    /// <summary>Arguments: a night's number, an offset. Up to one chunk of its log follows the refusal.</summary>
    ReadNight = 13,

    /// <summary>Arguments: a night's number, and the length that the host has read.</summary>
    EraseNight = 14,

    /// <summary>
    /// Argument: 1 starts timing the loop, 0 stops. Results: elapsed, busy and the longest pass in µs, lost samples.
    /// </summary>
    Bench = 15,

    /// <summary>
    /// Arguments: a night's number, an offset, a count. Result: the bytes of that night's EEG that are held. Those that
    /// were asked for follow as <see cref="Eeg"/> frames with this command's tag.
    /// </summary>
    ReadEeg = 16,

    /// <summary>
    /// Gives one stimulus now. Arguments: a token, the volume. Result: 1 if the board has a sounder.
    /// </summary>
    TryStimulus = 17,

    /// <summary>To a watching host: an event's number, then its record.</summary>
    Event = 64,

    /// <summary>To a watching host: a sample's index, then consecutive samples, 3 bytes a channel.</summary>
    Samples = 65,

    /// <summary>
    /// To a watching host, every second: the next sample's index, the next event's number, the
    /// <see cref="SignalFaults"/>, a bit for each channel with an electrode off, the <see cref="BoardTroubles"/>,
    /// the battery's millivolts.
    /// </summary>
    Status = 66,

    /// <summary>After <see cref="ReadEeg"/>: an offset, then bytes in the <see cref="EegCode"/>.</summary>
    Eeg = 67,

    /// <summary>
    /// First in a log: the night's number, the model's checksum, the first epoch, the board's clock; then Unix
    /// milliseconds, low and high, if the board knows the time.
    /// </summary>
    LogHeader = 96,

    /// <summary>In a log: event records. The tag counts frames, so a missing one shows.</summary>
    LogEvents = 97,

    /// <summary>Last in a log that ran out of room.</summary>
    LogFull = 98,

    /// <summary>
    /// In a log, every five minutes and at the end: the epochs so far, the battery's millivolts, the
    /// <see cref="BoardTroubles"/> of battery and speed, the samples so far that came too late for alerts.
    /// </summary>
    LogHealth = 99,

    /// <summary>
    /// As <see cref="LogEvents"/>, for the kinds from <see cref="EventKind.Stimulus"/> on. A reader that does not know
    /// them skips the frame, and loses nothing else.
    /// </summary>
    LogExperiment = 100,
}
