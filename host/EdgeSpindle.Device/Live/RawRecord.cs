using EdgeSpindle.Recordings;
using static System.FormattableString;

namespace EdgeSpindle.Device;

/// <summary>A live night's raw channels as BDF+. A file that cannot be written ends only the record.</summary>
internal sealed class RawRecord : IDisposable
{
    private readonly string _path;
    private readonly int _channels;
    private readonly Action<string> _warn;
    private BdfWriter? _writer;

    public RawRecord(LiveSetup setup, string path, Action<string> warn)
    {
        (_path, _channels, _warn) = (path, setup.Channels, warn);
        BdfChannel[] channels = [.. Enumerable.Range(0, setup.Channels).Select(channel =>
            new BdfChannel(Invariant($"{(channel == setup.Channel ? "EEG " : "")}ch{channel + 1}"), setup.Gain))];
        Try(() => _writer = new BdfWriter(path, channels, setup.StartTime));
    }

    public bool HasFailed { get; private set; }

    public void Write(long samplesMissing, int[] codes) => Try(() =>
    {
        _writer?.WriteGap(samplesMissing);
        for (int at = 0; at < codes.Length; at += _channels)
        {
            _writer?.Write(codes.AsSpan(at, _channels));
        }
    });

    public void Dispose()
    {
        BdfWriter? writer = _writer;
        _writer = null;
        Try(() => writer?.Dispose());
    }

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a file that is too large for its file system as an argument out of range.
            if (!HasFailed)
            {
                HasFailed = true;
                string cause = failure is ArgumentException ? "it is too large" : failure.Message.Split(" : ")[0];
                _warn($"{_path} cannot be written ({cause}), so the raw signal ends there. Detection goes on.");
                Dispose();
            }
        }
    }
}
