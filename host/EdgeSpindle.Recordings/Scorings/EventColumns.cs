namespace EdgeSpindle.Recordings;

/// <summary>A column of times, with the seconds that one unit stands for. The index is -1 if it is absent.</summary>
internal readonly record struct TimeColumn(int Index, double UnitSeconds = 1)
{
    public static TimeColumn Absent { get; } = new(-1);

    public bool Exists => Index >= 0;
}

/// <summary>Which column of a scoring table holds what; -1 for one that is absent.</summary>
internal sealed record EventColumns
{
    public TimeColumn Start { get; init; } = TimeColumn.Absent;

    public TimeColumn End { get; init; } = TimeColumn.Absent;

    public TimeColumn Duration { get; init; } = TimeColumn.Absent;

    public int Label { get; init; } = -1;

    public int Stage { get; init; } = -1;

    public int Epoch { get; init; } = -1;

    /// <summary>The header suggests that h:mm:ss counts from the recording's start, not from midnight.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>The columns that a header names, or null if the row is not the header of a scoring.</summary>
    public static EventColumns? FromHeader(TextRow row)
    {
        (string Key, double? Seconds)[] names = [.. row.Cells.Select(ColumnName.Plain).Select(ColumnName.SplitTime)];
        int Find(params string[] keys) =>
            keys.Select(key => Array.FindIndex(names, name => name.Key == key)).FirstOrDefault(index => index >= 0, -1);
        TimeColumn FindTime(params string[] keys) =>
            Find(keys) is >= 0 and int index ? new(index, names[index].Seconds ?? 1) : TimeColumn.Absent;

        int stage = Find("stage", "sleepstage", "stagehum", "stages", "hypnogram", "hypno", "staging", "score",
            "stadium", "schlafstadium", "stade", "stadedesommeil", "stadio", "fase", "etapa", "estadio");
        if (stage < 0 && row.Width > 1)
        {
            stage = Array.FindIndex(names, name => name.Key.StartsWith("stage", StringComparison.Ordinal));
        }

        var columns = new EventColumns
        {
            Start = FindTime("onset", "recordingonset", "start", "starttime", "onsettime", "begin", "startdate",
                "heurededebut", "debut", "startzeit", "anfangszeit", "beginn", "horadeinicio", "inicio", "oradiinizio",
                "inizio", "starttijd", "begintijd", "starttid",
                "elapsed", "time", "clocktime", "timestamp", "datetime", "zeit", "uhrzeit", "heure", "hora"),
            End = FindTime("end", "endtime", "stop", "stoptime", "enddate", "heuredefin", "fin", "endzeit", "ende",
                "horadefin", "horadefinalizacion", "horadefim", "fim", "oradifine", "fine", "eindtijd", "sluttid"),
            Duration = FindTime(
                "duration", "dur", "durations", "length", "duree", "dauer", "duracion", "duracao", "durata", "duur"),
            Label = Find("event", "label", "trialtype", "description", "annotation", "eventtype", "eventname",
                "subtype", "type", "name", "class", "text", "comment", "level", "state", "evenement", "ereignis",
                "evento", "gebeurtenis", "handelse"),
            Stage = stage,
            Epoch = Find("epoch", "epochnumber", "epochindex"),
            IsElapsed = Find("onset", "elapsed") >= 0,
        };
        if (!columns.End.Exists && !columns.Duration.Exists)
        {
            columns = columns with { End = FindTime("offset") };
        }

        // Fitbit gives each level of sleep its seconds.
        if (!columns.Duration.Exists && Find("level") >= 0)
        {
            columns = columns with { Duration = FindTime("seconds") };
        }

        if (columns is { Label: < 0, Stage: < 0, Duration.Exists: true })
        {
            columns = columns with { Label = Find("value") };
        }

        if (!columns.Start.Exists && columns is { Stage: < 0, Label: >= 0, Epoch: >= 0 })
        {
            return columns with { Stage = columns.Label, Label = -1 };
        }

        // A signal may have a column of stages or markers beside it.
        bool hasExtent = columns.End.Exists || columns.Duration.Exists;
        bool isSignal = !hasExtent && row.Cells.Any(ChannelLabel.IsEeg);
        bool isAlerts = row.Cells is ["time_s"];
        bool isScoring = columns.Stage >= 0 || (columns.Start.Exists && (hasExtent || columns.Label >= 0 || isAlerts));
        return isScoring && !isSignal ? columns : null;
    }

    public EventColumns WithEndsAndDurationsSwapped() => this with { End = Duration, Duration = End };

    /// <summary>The names of the columns from left to right, for a message.</summary>
    public string Order()
    {
        (int Index, string Name)[] all = [(Start.Index, "start"), (End.Index, "end"), (Duration.Index, "duration"),
            (Label, "label"), (Stage, "stage"), (Epoch, "epoch")];
        return string.Join(", ", all.Where(column => column.Index >= 0).Order().Select(column => column.Name));
    }
}
