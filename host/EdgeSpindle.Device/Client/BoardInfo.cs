using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>A model in one of a board's two slots.</summary>
/// <param name="Checksum">Its image's CRC-32.</param>
/// <param name="Bytes">Its image's size.</param>
public sealed record StoredModel(int Checksum, int Bytes)
{
    /// <summary>The identity that results and model cards show.</summary>
    public string Id => ModelImage.Id(Checksum);
}

/// <summary>A board's state at one moment.</summary>
public sealed class BoardInfo
{
    private readonly ReceivedFrame _words;

    internal BoardInfo(ReceivedFrame words) => _words = words;

    /// <summary>The most bytes of a model or a log that the board takes or gives in one frame.</summary>
    public int ChunkBytes => this[InfoWord.ChunkBytes];

    /// <summary>4, 6 or 8; 0 when no converter answers.</summary>
    public int ConverterChannels => this[InfoWord.ConverterChannels];

    /// <summary>The model in use.</summary>
    public StoredModel? Model => Slot(InfoWord.ModelChecksum, InfoWord.ModelBytes);

    /// <summary>The model that a rollback would bring back.</summary>
    public StoredModel? PreviousModel => Slot(InfoWord.PreviousModelChecksum, InfoWord.PreviousModelBytes);

    /// <summary>The room that night logs take.</summary>
    public int LogBytes => this[InfoWord.LogBytes];

    /// <summary>The room that they may take.</summary>
    public int LogCapacityBytes => this[InfoWord.LogCapacityBytes];

    /// <summary>The number of the night that is running.</summary>
    public int? RunningNight => this[InfoWord.Night] is not 0 and int night ? night : null;

    /// <summary>How long it has run.</summary>
    public TimeSpan NightLength => TimeSpan.FromSeconds(this[InfoWord.NightSeconds]);

    /// <summary>The samples lost since the board started.</summary>
    public int LostSamples => this[InfoWord.LostSamples];

    /// <summary>How often the converter was restarted since then.</summary>
    public int ConverterRestarts => this[InfoWord.ConverterRestarts];

    /// <summary>What the model's cross-validation gave for alerts at the present goal; null without a model.</summary>
    public (int DelayMs, int PrecisionPercent, int RecallPercent)? Alerts => Model is null
        ? null
        : (this[InfoWord.AlertDelayMs], this[InfoWord.AlertPrecisionPercent], this[InfoWord.AlertRecallPercent]);

    /// <summary>The battery's voltage; null if the board does not measure it.</summary>
    public double? BatteryVolts => _words.Later((int)InfoWord.BatteryMillivolts) is > 0 and int mV ? mV / 1000.0 : null;

    /// <summary>How much EEG the board can keep while it has power.</summary>
    public TimeSpan EegMemory => TimeSpan.FromSeconds(Math.Max(0, _words.Later((int)InfoWord.EegSeconds)));

    /// <summary>What is wrong.</summary>
    public BoardTroubles Troubles => (BoardTroubles)this[InfoWord.Troubles];

    /// <summary>The same in words.</summary>
    public IEnumerable<string> Warnings => Refusals.Describe(Troubles);

    private int this[InfoWord word] => _words[(int)word];

    private StoredModel? Slot(InfoWord checksum, InfoWord bytes) =>
        this[bytes] == 0 ? null : new StoredModel(this[checksum], this[bytes]);
}
