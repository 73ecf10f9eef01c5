namespace EdgeSpindle.Core.Protocol;

/// <summary>The first word of every reply: why the board did not do as asked.</summary>
public enum Refusal
{
    /// <summary>It did.</summary>
    None = 0,

    /// <summary>The command is of another protocol version.</summary>
    WrongVersion = 1,

    /// <summary>There is no such command.</summary>
    UnknownCommand = 2,

    /// <summary>An argument is missing or out of range.</summary>
    BadArgument = 3,

    /// <summary>The board holds no model.</summary>
    NoModel = 4,

    /// <summary>The converter does not answer, or not as an ADS1299.</summary>
    NoConverter = 5,

    /// <summary>The board does not know this watch or upload: it has restarted since.</summary>
    Forgotten = 6,

    /// <summary>The storage failed a read or a write.</summary>
    StorageFailed = 7,

    /// <summary>The other slot does not hold that model.</summary>
    NoPreviousModel = 8,

    /// <summary>There is no log of that night.</summary>
    NoSuchNight = 9,

    /// <summary>The night is still running, or longer than what the host has read.</summary>
    NightUnread = 10,

    /// <summary>The settings use more channels than the converter has.</summary>
    TooFewChannels = 11,
}
