using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Firmware.Acquisition;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Firmware.Serial;

/// <summary>
/// Answers commands. Those that touch storage or verify a model are not sliced: the samples that they cost are
/// counted by the clock and reported as a gap.
/// </summary>
internal sealed class Commands
{
    /// <summary>The most bytes of a model or a log in one frame.</summary>
    public const int ChunkBytes = 240;

    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly Stores _stores;
    private readonly Feed _feed;
    private readonly EegFeed _eeg;
    private readonly LoopMeter _meter;
    private readonly ModelCommands _models;
    private readonly NightCommands _nights;
    private readonly EventOutput _output;
    private readonly BoardSettings _proposed = new();
    private int _trialToken;

    public Commands(
        Recorder recorder, Sampler sampler, Stores stores, Feed feed, EegFeed eeg, LoopMeter meter, EventOutput output)
    {
        _output = output;
        _recorder = recorder;
        _sampler = sampler;
        _stores = stores;
        _feed = feed;
        _eeg = eeg;
        _meter = meter;
        _models = new ModelCommands(recorder, stores.Models);
        _nights = new NightCommands(recorder, stores);
    }

    public void Answer(FrameDecoder command, FrameWriter reply)
    {
        reply.Begin(command.Type + Frame.ReplyBit, command.Tag);
        reply.Add((int)Refusal.None);
        Refusal refusal = command.Version == Frame.WireVersion ? Run(command, reply) : Refusal.WrongVersion;
        LittleEndian.WriteInt32(reply.Bytes, Frame.HeaderBytes, (int)refusal);
    }

    private static int ArgumentsOf(FrameType type) => type switch
    {
        FrameType.Hello or FrameType.ReadSettings => 0,
        FrameType.SetClock or FrameType.Resend or FrameType.BeginModel => 2,
        FrameType.ReadNight or FrameType.EraseNight or FrameType.TryStimulus => 2,
        FrameType.ReadEeg => 3,
        FrameType.Watch => 4,
        FrameType.WriteSettings => BoardSettings.Count,
        _ => 1,
    };

    private Refusal Run(FrameDecoder command, FrameWriter reply)
    {
        var type = (FrameType)command.Type;
        if (type is < FrameType.Hello or > FrameType.TryStimulus)
        {
            return Refusal.UnknownCommand;
        }

        return command.PayloadBytes < 4 * ArgumentsOf(type) ? Refusal.BadArgument : type switch
        {
            FrameType.Hello => Hello(command.PayloadBytes != 0, reply),
            FrameType.SetClock => SetClock(command.Word(0), command.Word(1)),
            FrameType.Watch => _feed.Watch(command, reply),
            FrameType.Resend => _feed.Resend(command.Word(0), command.Word(1), reply),
            FrameType.Stop => Stop(command.Word(0)),
            FrameType.BeginModel => _models.Begin(command.Word(0), command.Word(1), reply),
            FrameType.ModelChunk => _models.Take(command, reply),
            FrameType.CommitModel => _models.Commit(command.Word(0), reply),
            FrameType.Rollback => _models.Rollback(command.Word(0)),
            FrameType.ReadSettings => ReadSettings(reply),
            FrameType.WriteSettings => WriteSettings(command),
            FrameType.NextNight => _nights.Next(command.Word(0), reply),
            FrameType.ReadNight => _nights.Read(command.Word(0), command.Word(1), reply),
            FrameType.EraseNight => _nights.Erase(command.Word(0), command.Word(1)),
            FrameType.ReadEeg => _eeg.Read(command, reply),
            FrameType.TryStimulus => TryStimulus(command.Word(0), command.Word(1), reply),
            _ => _meter.Bench(command.Word(0) != 0, reply),
        };
    }

    // In the order of InfoWord.
    private Refusal Hello(bool wantsAll, FrameWriter reply)
    {
        _feed.Stop();
        _eeg.Stop();
        DeviceModel? model = _stores.Models.Current;
        reply.Add(ChunkBytes);
        reply.Add((int)_recorder.Troubles);
        reply.Add(_sampler.ChannelsOfChip);
        reply.Add(model == null ? 0 : model.Length);
        reply.Add(model == null ? 0 : model.Checksum);
        reply.Add(_stores.Models.PreviousLength);
        reply.Add(_stores.Models.PreviousChecksum);
        reply.Add(_stores.Nights.UsedBytes);
        reply.Add(_stores.Nights.CapacityBytes);
        reply.Add(_recorder.Night);
        reply.Add(_recorder.NightSeconds);
        reply.Add(_sampler.LostSamples);
        reply.Add(_sampler.Restarts);
        int point = model == null ? 0 : model.AlertCurve.Choose(_stores.Settings.Current[Setting.AlertGoal]);
        reply.Add(model == null ? 0 : model.AlertCurve.DelayMs(point));
        reply.Add(model == null ? 0 : model.AlertCurve.PrecisionPercent(point));
        reply.Add(model == null ? 0 : model.AlertCurve.RecallPercent(point));
        if (wantsAll)
        {
            reply.Add(_recorder.BatteryMillivolts);
            reply.Add(_stores.Eeg.CapacitySeconds);
        }

        return Refusal.None;
    }

    private Refusal SetClock(int low, int high)
    {
        _recorder.MarkWallTime(low, high);
        return Refusal.None;
    }

    private Refusal Stop(int night)
    {
        if (night == _recorder.Night)
        {
            _recorder.End();
        }

        return Refusal.None;
    }

    private Refusal TryStimulus(int token, int volume, FrameWriter reply)
    {
        if (volume < 0 || volume > _stores.Settings.Current[Setting.VolumeCeiling])
        {
            return Refusal.BadArgument;
        }

        if (token != _trialToken)
        {
            _trialToken = token;
            _output.Try(volume);
            _recorder.Mark(EventKind.Trial);
        }

        reply.Add(_output.HasSounder ? 1 : 0);
        return Refusal.None;
    }

    private Refusal ReadSettings(FrameWriter reply)
    {
        byte[] bytes = _stores.Settings.BytesOf(_stores.Settings.Current);
        reply.Add(bytes, 0, bytes.Length);
        return Refusal.None;
    }

    private Refusal WriteSettings(FrameDecoder command)
    {
        // An older host leaves alone the settings that it does not know.
        _proposed.CopyFrom(_stores.Settings.Current);
        _proposed.Read(command.Bytes, command.PayloadStart, command.PayloadBytes);
        if (_proposed.TryFindFault(out _))
        {
            return Refusal.BadArgument;
        }

        if (_sampler.ChannelsOfChip != 0 && _proposed[Setting.Channels] > _sampler.ChannelsOfChip)
        {
            return Refusal.TooFewChannels;
        }

        Setting changed = _stores.Settings.Current.FirstDifference(_proposed);
        if (!_stores.Settings.TrySave(_proposed))
        {
            return Refusal.StorageFailed;
        }

        _recorder.UpdateAlerts();
        if (changed < Setting.AlertStages)
        {
            _recorder.Interrupt();
        }

        return Refusal.None;
    }
}
