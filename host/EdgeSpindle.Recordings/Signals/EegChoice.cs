using EdgeSpindle.Core;

namespace EdgeSpindle.Recordings;

/// <summary>Turns the options into a signal in µV, and words what was chosen and what is doubtful about it.</summary>
internal static class EegChoice
{
    // Scalp EEG has a standard deviation of 5 to 100 µV, and a wrong unit is off by a factor of 1000.
    private const double LeastPlausibleUv = 0.5;
    private const double MostPlausibleUv = 2000;
    private const int MostProbed = 16;

    public static EegSignal Make(Recording recording, RecordingOptions options)
    {
        double? unitUv = options.Unit is null ? null : VoltageUnit.Microvolts(options.Unit) ?? throw Refusal.Of(
            recording.Path, $"{Refusal.Quote(options.Unit)} is not a unit of voltage. Give --unit V, mV, uV or nV.");
        bool isDefault = string.IsNullOrWhiteSpace(options.Channel);
        IEnumerable<int[]> candidates = isDefault
            ? Candidates(recording, unitUv).Select(channel => new[] { channel })
            : [ChannelNames.Resolve(recording, options.Channel!)];

        var tried = new List<(int[] Channels, EegSignal Signal, AmplitudeProbe Probe)>();
        foreach (int[] candidate in candidates)
        {
            EegSignal built = Build(recording, candidate, unitUv);
            tried.Add((candidate, built, AmplitudeProbe.Of(built)));
            if (Merit(tried[^1].Signal, tried[^1].Probe) is (true, true, true, _))
            {
                break;
            }
        }

        (int[] channels, EegSignal signal, AmplitudeProbe probe) =
            tried.MaxBy(choice => Merit(choice.Signal, choice.Probe));
        int rank = RankOf(recording, channels[0]);
        if (isDefault && recording.Channels.Count > 1
            && (rank == ChannelLabel.NoSignal || (rank >= ChannelLabel.Unnamed && probe.Unlike is not null)))
        {
            throw Refusal.Of(recording.Path, "none of its channels is raw EEG, by their names and values. Export the "
                + $"raw signal, or give --channel one of these: {ChannelNames.List(recording)}.");
        }

        RecordingChannel first = recording.Channels[channels[0]];
        string text = $"using {Refusal.Quote(signal.Label)} at {signal.RateHz:0.###} Hz, "
            + $"typically {Round(probe.MedianUv)} µV RMS.";
        text += unitUv is null && first.Unit.Length == 0 ? " The file gives no unit, so µV is assumed." : "";
        text += signal == tried[0].Signal ? "" : $" {Refusal.Quote(tried[0].Signal.Label)} {Flaw(tried[0].Probe)}.";
        text += isDefault && recording.Channels.Count > 1 ? " Choose another channel with --channel." : "";
        signal.AmplitudeUv = probe.MedianUv;
        signal.Notices = [.. recording.Notices, Notice.Announcement(recording.Path, text),
            .. Doubts(signal, probe, isDefault && rank >= ChannelLabel.NotEeg)
                .Select(doubt => Notice.Warning(recording.Path, doubt))];
        return signal;
    }

    public static EegSignal Beside(EegSignal eeg, string kind, RecordingOptions options)
    {
        (string path, string option) = (eeg.Recording.Path, $"--{kind.ToLowerInvariant()}");
        EegSignal signal;
        try
        {
            signal = string.IsNullOrWhiteSpace(options.Channel)
                ? throw Refusal.Of(path, $"the name of the {kind} is empty. Give --channel a name or a number.")
                : Make(eeg.Recording, options);
        }
        catch (InvalidDataException exception)
        {
            throw new InvalidDataException(
                exception.Message.Replace("--channel", option).Replace("and EEG needs", $"and {kind} needs"));
        }

        string name = Refusal.Quote(signal.Label);
        if (signal.IsSameAs(eeg))
        {
            throw Refusal.Of(path, $"{name} is also the EEG. Give {option} or --channel another channel.");
        }

        signal.Notices =
        [
            signal.AmplitudeUv is > 0 and <= MostPlausibleUv
                ? Notice.Announcement(path, $"using {name} as {kind}, typically {Round(signal.AmplitudeUv)} µV RMS.")
                : Notice.Warning(path, $"the {kind}, {name}, starts with {Round(signal.AmplitudeUv)} µV RMS. "
                    + $"Check its electrode and unit, or try another with {option}."),
        ];
        return signal;
    }

    /// <summary>Size tells EEG from motion only where names do not: a wrong unit spoils all channels alike.</summary>
    private static (bool, bool, bool, double) Merit(EegSignal signal, AmplitudeProbe probe) => (
        probe.Unlike is null,
        probe.LiveShare > 0.5,
        probe.MedianUv is >= LeastPlausibleUv and <= MostPlausibleUv || ChannelLabel.IsEeg(signal.Label),
        probe.LiveShare > 0.5 ? 1 : probe.LiveShare);

    private static string Flaw(AmplitudeProbe probe) =>
        probe.Unlike ?? (probe.LiveShare > 0.5 ? "is too small or too large for EEG" : "is mostly flat or railed");

    private static int RankOf(Recording recording, int channel) => Math.Max(
        ChannelLabel.Rank(recording.Channels[channel].Label),
        recording.Source.Unsuited.Contains(channel) ? ChannelLabel.NotEeg : 0);

    private static IEnumerable<string> Doubts(EegSignal signal, AmplitudeProbe probe, bool isLastResort)
    {
        string name = Refusal.Quote(signal.Label);
        if (isLastResort)
        {
            yield return $"no channel is named like EEG, and {name} may be another signal. Check it with inspect.";
        }

        if (probe.Unlike is { } unlike)
        {
            yield return $"{name} {unlike}, and may not be EEG. Check it, or try another --channel.";
        }

        if (signal.AmplitudeUv == 0)
        {
            yield return $"{name} is flat or railed at its start. Check the electrode, or try another --channel.";
        }
        else if (signal.AmplitudeUv is < LeastPlausibleUv or > MostPlausibleUv)
        {
            yield return $"an amplitude of {Round(signal.AmplitudeUv)} µV is implausible for EEG, which has about 5 to "
                + "100 µV. If the values are in another unit, give it with --unit V, mV, uV or nV.";
        }
        else if (Math.Abs(signal.Read().First(block => !block.IsGap).Samples.Span[0]) > Sampling.FullScaleUv)
        {
            yield return $"{name} starts outside the ADS1299's range of ±{Sampling.FullScaleUv} µV, where it counts "
                + "as railed. Subtract a reference, as in --channel C3-M2, or remove the offset.";
        }
    }

    private static string Round(double microvolts) =>
        microvolts is >= 10 and < 1e9 ? $"{microvolts:0}" : $"{microvolts:G2}";

    /// <summary>The usable channels of the best kind, best first.</summary>
    private static IEnumerable<int> Candidates(Recording recording, double? unitUv)
    {
        (int Index, int Rank)[] ranked = [.. recording.Channels
            .Select((_, index) => (index, Rank: RankOf(recording, index))).OrderBy(entry => entry.Rank)];
        (int Index, int Rank)[] usable =
            [.. ranked.Where(entry => Obstacle(recording, recording.Channels[entry.Index], unitUv) is null)];

        // Rather the reason why the EEG is unusable than an analysis of the ECG.
        return usable.Length == 0 || Kind(usable[0].Rank) > Math.Max(1, Kind(ranked[0].Rank))
            ? [ranked[0].Index]
            : usable.Where(entry => Kind(entry.Rank) == Kind(usable[0].Rank)).Take(MostProbed).Select(e => e.Index);

        static int Kind(int rank) => rank / ChannelLabel.Unnamed;
    }

    private static string? Obstacle(Recording recording, RecordingChannel channel, double? unitUv) =>
        channel switch
        {
            { Fault: { } fault } => $"channel {Refusal.Quote(channel.Label)} cannot be read: {fault}",
            { RateHz: null } => "the file does not give its sample rate. Give it with --rate, such as --rate 200.",
            { RateHz: < Limits.MinRateHz or > Limits.MaxRateHz } =>
                $"channel {Refusal.Quote(channel.Label)} has a rate of {channel.RateHz:0.###} Hz, and EEG needs "
                + $"{Limits.MinRateHz} to {Limits.MaxRateHz} Hz. "
                + (recording.Source.LowRateAdvice ?? "Choose another with --channel."),
            _ when (unitUv ?? UnitOf(channel)) is null =>
                $"channel {Refusal.Quote(channel.Label)} is in {Refusal.Quote(channel.Unit)}, which is no voltage. "
                + "Choose another with --channel, or give its true unit with --unit.",
            _ => null,
        };

    private static double? UnitOf(RecordingChannel channel) =>
        channel.Unit.Length == 0 ? 1 : VoltageUnit.Microvolts(channel.Unit);

    private static EegSignal Build(Recording recording, int[] indices, double? unitUv)
    {
        RecordingChannel[] channels = [.. indices.Select(index => recording.Channels[index])];
        if ((Obstacle(recording, channels[0], unitUv) ?? Obstacle(recording, channels[^1], unitUv))
            is { } obstacle)
        {
            throw Refusal.Of(recording.Path, obstacle);
        }

        if (channels[0].RateHz != channels[^1].RateHz)
        {
            throw Refusal.Of(recording.Path, $"the two channels have rates of {channels[0].RateHz:0.###} and "
                + $"{channels[^1].RateHz:0.###} Hz. Give --channel two of the same rate.");
        }

        Term[] terms = [.. indices.Select((index, place) =>
            new Term(index, (place == 0 ? 1 : -1) * (unitUv ?? UnitOf(channels[place])!.Value)))];
        string label =
            string.Join(channels.Any(c => c.Label.Contains('-')) ? " - " : "-", channels.Select(c => c.Label));
        return new EegSignal(recording, label, channels[0].RateHz!.Value, terms);
    }
}
