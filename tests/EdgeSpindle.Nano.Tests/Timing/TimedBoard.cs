using EdgeSpindle.Analysis;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware;
using EdgeSpindle.Firmware.Ads1299;
using EdgeSpindle.Firmware.Hardware;
using EdgeSpindle.Firmware.Storage;
using EdgeSpindle.Rigs;

namespace EdgeSpindle.Nano.Tests.Timing;

/// <summary>
/// The firmware on a model of the ESP32-S3 board, whose work takes time, and a host's line to it. It holds the shipped
/// model, and works only inside a <see cref="CountedBuild"/>.
/// </summary>
internal sealed class TimedBoard : IBoardLink, IOutputPin
{
    // The board's own loop around each pass, with its share of the panel.
    private static readonly CallCost Turn = new(500);

    private readonly TimedUart _uart;
    private readonly IStorage _files = Rig.Flashed();
    private readonly Func<bool> _poll;
    private long _busyUs;

    /// <param name="speed">Millions of x86 instructions a second.</param>
    /// <param name="microvolts">The signal.</param>
    /// <param name="clockErrorPpm">Of the converter. By default too small for a host to correct for.</param>
    /// <param name="hasJournal">False appends every epoch to the log's file.</param>
    public TimedBoard(double speed, double[] microvolts, double clockErrorPpm = 60, bool hasJournal = true)
    {
        Processor = new Processor(speed);
        Chip = new SimulatedAds1299(SpiBus.ConverterSettings(0, 0), Processor, channelCount: 4, clockErrorPpm)
        {
            Source = new ElectrodeSamples(microvolts),
        };
        Wires = new TimedWires(Processor, Chip);
        Flash = new TimedFlash(Processor, _files);
        _uart = new TimedUart(Processor);
        var fittings = new Fittings { Battery = Wires, Journal = hasJournal ? Flash : null, EegSeconds = 1800 };
        Firmware = Processor.Run(
            () => new MainLoop(Ads1299Driver.Create(Wires, Wires, null, Wires), Wires, Flash, _uart, this, fittings));
        _poll = Firmware.Poll;
    }

    public Processor Processor { get; }

    public SimulatedAds1299 Chip { get; }

    public TimedWires Wires { get; }

    public TimedFlash Flash { get; }

    public MainLoop Firmware { get; }

    /// <summary>The time in passes that did work, for each sample.</summary>
    public double BusyUsPerSample => (double)_busyUs / Chip.Conversions;

    /// <summary>The converter's newest sample at each rise of the output.</summary>
    public List<long> PulseSamples { get; } = [];

    public byte[] Log => _files.ReadAll(Files.Nights + 1);

    public string Name => "the timed board";

    public TimeSpan Elapsed => TimeSpan.FromMicroseconds(Processor.Microseconds);

    public DateTimeOffset WallTime => Rig.PowerUpTime + Elapsed;

    public void Write(bool high) => PulseSamples.AddRange(high ? [Chip.Conversions - 1] : []);

    /// <summary>Starts a night if none is running, lets it reach the end of the signal, and reads its log.</summary>
    public BoardNight Sleep()
    {
        Firmware.StartNight();
        while (!Chip.SourceEnded)
        {
            Pass();
        }

        return NightLogFile.Read(Log, Name);
    }

    public void Run(double seconds) => RunUntil(TimeSpan.FromSeconds(seconds), () => false);

    public static int LostSamples(NightResult night) =>
        (int)Math.Round(night.Gaps.Sum(gap => gap.EndS - gap.StartS) * Core.Sampling.RateHz);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        RunUntil(timeout, () => _uart.HasReachedHost);
        return _uart.HostRead(buffer);
    }

    public void Write(ReadOnlySpan<byte> bytes) => _uart.HostWrite(bytes);

    public void Dispose() => Chip.Dispose();

    private void RunUntil(TimeSpan timeout, Func<bool> isDone)
    {
        for (TimeSpan end = Elapsed + timeout; Elapsed < end && !isDone();)
        {
            Pass();
        }
    }

    private void Pass()
    {
        long startUs = Processor.Microseconds;
        Processor.Call(Turn);
        _busyUs += Processor.Run(_poll) ? Processor.Microseconds - startUs : 0;
        if (Chip.SourceEnded)
        {
            Firmware.EndNight();
        }
    }
}
