using System.Diagnostics;
using System.IO.Ports;
using EdgeSpindle.Analysis;
using EdgeSpindle.Boards.Adapters;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Hosting;
using EdgeSpindle.Device.Simulation;
using EdgeSpindle.Firmware.Hardware;

namespace EdgeSpindle.Nano.Tests.Boards;

public sealed class AdapterTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Flash_files_grow_are_found_in_numeric_order_and_go()
    {
        var storage = new FlashStorage(_folder.Root, 1000);
        _folder.Write("7.txt", "not the firmware's");
        _folder.Write("notes.esb", "nor this");
        byte[] read = new byte[3];

        Assert.True(storage.TryAppend(100, [1, 2, 3], 1, 2) && storage.TryAppend(100, [4], 0, 1));
        Assert.True(storage.TryAppend(20, [5], 0, 1));

        Assert.Equal((20, 100, 0), (storage.FindAfter(0), storage.FindAfter(20), storage.FindAfter(100)));
        Assert.Equal((3, 0), (storage.LengthOf(100), storage.LengthOf(5)));
        Assert.True(storage.TryRead(100, 1, read, 1, 2));
        Assert.Equal([0, 3, 4], read);
        Assert.False(storage.TryRead(100, 1, read, 0, 3));
        Assert.True(storage.TryDelete(20) && storage.TryDelete(20));
        Assert.Equal(100, storage.FindAfter(0));
    }

    [Fact]
    public void Journal_slots_are_replaced_whole_and_are_no_files_of_the_storage()
    {
        var journal = new FlashJournal(_folder.Root);
        byte[] read = new byte[journal.SlotBytes];

        Assert.True(journal.TryWrite(39, [1, 2, 3, 4], 4) && journal.TryWrite(39, [5, 6, 7], 2));

        Assert.Equal((2, 0), (new FlashJournal(_folder.Root).Read(39, read), journal.Read(3, read)));
        Assert.Equal([5, 6], read[..2]);
        Assert.Equal(0, new FlashStorage(_folder.Root, 1000).FindAfter(0));
        Assert.False(new FlashJournal(_folder.Write("a file", "")).TryWrite(0, [1], 1));
    }

    [Fact]
    public void A_missing_medium_fails_without_throwing()
    {
        var storage = new FlashStorage(_folder["missing"], 1000);

        Assert.False(storage.TryAppend(1, [1], 0, 1));
        Assert.False(storage.TryRead(1, 0, new byte[1], 0, 1));
        Assert.Equal(0, storage.FindAfter(0));
    }

    [FactWith(Needs.Linux)]
    public void A_UART_is_never_given_more_than_its_FIFO_holds_and_never_waits_for_input()
    {
        var clock = new VirtualClock();
        using var host = new PseudoTerminal(_folder["uart"]);
        using var port = new SerialPort(_folder["uart"]);
        var link = new UartLink(port, clock);
        byte[] sent = [.. Enumerable.Range(0, 1000).Select(index => (byte)index)];
        byte[] received = new byte[sent.Length];

        for (int at = 0; at < sent.Length; clock.Wait(500))
        {
            at += link.Write(sent, at, sent.Length - at);
            Assert.InRange(at - (clock.Microseconds * 11_520 / 1_000_000), 50, 128);
        }

        Assert.Equal(0, link.Read(received, 0, received.Length));
        Assert.Equal(sent, ReadAll(host.Read, sent.Length));
        host.Write(sent, 0, 100);
        Assert.Equal(sent[..100], ReadAll(link.Read, 100));
    }

    [FactWith(Needs.Linux)]
    public void An_unplugged_UART_is_a_silent_line_that_drops_what_it_is_given()
    {
        var host = new PseudoTerminal(_folder["uart"]);
        using var port = new SerialPort(_folder["uart"]);
        var link = new UartLink(port, new VirtualClock());

        host.Dispose();

        Assert.Equal(0, link.Read(new byte[8], 0, 8));
        Assert.Equal(8, link.Write(new byte[8], 0, 8));
        Assert.Equal(0, link.Write(new byte[8], 0, 8));
    }

    [Fact]
    public void Only_a_long_press_starts_or_ends_a_night_and_the_light_follows_for_a_minute()
    {
        using var board = new SimulatedBoard(new MemoryStorage(), () => new ElectrodeSamples(new double[50_000]));
        using (var client = new BoardClient(new DirectLink(board, "simulated", DateTimeOffset.UnixEpoch)))
        {
            client.Flash(ShippedModels.Image);
        }

        Wire button = new(), light = new();
        var panel = new Panel(board.Firmware, button, light, board.Clock);
        bool LightAfterPress(int tenths)
        {
            for (int tenth = -1; tenth < tenths + 5; tenth++)
            {
                button.Write(tenth < 0 || tenth >= tenths);
                panel.Poll();
                board.Run(TimeSpan.FromSeconds(0.1));
            }

            return light.IsHigh;
        }

        bool LightAfter(int seconds)
        {
            board.Run(TimeSpan.FromSeconds(seconds));
            return LightAfterPress(0);
        }

        Assert.Equal([false, true], [LightAfterPress(10), LightAfterPress(60)]);
        Assert.Equal([true, false, true], [LightAfter(55), LightAfter(5), board.Firmware.IsAcquiring]);
        Assert.Equal([true, false, false], [LightAfterPress(10), LightAfterPress(25), board.Firmware.IsAcquiring]);
    }

    private static byte[] ReadAll(Func<byte[], int, int, int> read, int length)
    {
        byte[] bytes = new byte[length];
        var time = Stopwatch.StartNew();
        for (int at = 0; at < length && time.Elapsed < TimeSpan.FromSeconds(30); Thread.Sleep(1))
        {
            at += read(bytes, at, length - at);
        }

        return bytes;
    }

    private sealed class Wire : IInputPin, IOutputPin
    {
        public bool IsHigh { get; private set; }

        public void Write(bool high) => IsHigh = high;
    }
}
