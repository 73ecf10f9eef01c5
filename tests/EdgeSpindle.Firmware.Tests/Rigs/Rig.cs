using EdgeSpindle.Analysis;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Storage;

namespace EdgeSpindle.Rigs;

/// <summary>A simulated board, freshly powered, and ways to talk to it.</summary>
internal sealed class Rig(IStorage storage, double[][] channels, SimulatedBoardOptions? options = null) : IDisposable
{
    public static readonly DateTimeOffset PowerUpTime = new(2030, 1, 2, 22, 0, 0, TimeSpan.Zero);

    /// <summary>A board with the shipped model, playing a signal into its first channel.</summary>
    public Rig(double[] microvolts, SimulatedBoardOptions? options = null)
        : this(Flashed(), [microvolts], options)
    {
    }

    public SimulatedBoard Board { get; } = new(storage, () => new ElectrodeSamples(channels), options);

    public IStorage Storage => storage;

    public static Rig On(IStorage storage) => new(storage, [Signals.N2]);

    /// <summary>Storage that has been given these images in turn; the shipped one if none is named.</summary>
    public static MemoryStorage Flashed(byte[][]? images = null, int capacityBytes = MemoryStorage.DefaultCapacityBytes)
    {
        var storage = new MemoryStorage(capacityBytes);
        using Rig rig = On(storage);
        Array.ForEach(images ?? [ShippedModels.Image], image => rig.Connect().Flash(image));
        return storage;
    }

    public DirectLink Link() => new(Board, "the test port", PowerUpTime);

    public BoardClient Connect() => new(Link());

    /// <summary>Starts a night as at power-up, and lets this much of it pass.</summary>
    public Rig Sleep(double seconds)
    {
        Board.Firmware.PowerUp();
        Board.Run(TimeSpan.Zero);
        return Wait(seconds);
    }

    public Rig Wait(double seconds)
    {
        Board.Run(TimeSpan.FromSeconds(seconds));
        return this;
    }

    /// <summary>Lets the night that is running reach the end of its signal, and reads its log.</summary>
    public NightResult WakeUp()
    {
        Board.SleepAlone();
        return Logged().Result;
    }

    public BoardNight Logged(int night = 1) => NightLogFile.Read(storage.ReadAll(Files.Nights + night), "the log");

    public void Dispose() => Board.Dispose();
}
