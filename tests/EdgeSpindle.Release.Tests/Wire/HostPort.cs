using EdgeSpindle.Device.Hosting;

namespace EdgeSpindle.Release.Tests.Wire;

/// <summary>A pseudo-terminal that the tool opens as a board's port.</summary>
internal static class HostPort
{
    /// <param name="run">Runs the tool on the port that it is given.</param>
    /// <param name="answer">Called over and over with the frames that have come; gives those to send.</param>
    public static T Serve<T>(Func<string, T> run, Func<List<WireFrame>, IEnumerable<WireFrame>> answer)
    {
        using var folder = new TempFolder();
        using var terminal = new PseudoTerminal(folder["port"]);
        Task<T> host = Task.Factory.StartNew(() => run(folder["port"]), TaskCreationOptions.LongRunning);
        List<byte> received = [], unsent = [];
        byte[] buffer = new byte[4096];
        while (!host.IsCompleted)
        {
            received.AddRange(buffer.AsSpan(0, terminal.Read(buffer, 0, buffer.Length)));
            unsent.AddRange(answer(WireFrame.Take(received)).SelectMany(frame => frame.Bytes));
            unsent.RemoveRange(0, unsent.Count == 0 ? 0 : terminal.Write([.. unsent], 0, unsent.Count));
            terminal.Wait(TimeSpan.FromMilliseconds(5), toWrite: unsent.Count > 0);
        }

        return host.Result;
    }
}
