using System.Runtime.InteropServices;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using static EdgeSpindle.Device.Lsl.Liblsl;

namespace EdgeSpindle.Device.Lsl;

/// <summary>
/// Offers a night on the lab streaming layer: the detector's channel, and a stream of markers. Each value is stamped
/// with the time of its sample, however late it is sent.
/// </summary>
public sealed class LslOutlets : IDisposable
{
    /// <summary>The streams' names.</summary>
    public const string EegName = "EdgeSpindle", MarkersName = "EdgeSpindle-Markers";

    private const int BufferSeconds = 360;

    private nint _eeg, _markers;

    /// <summary>Announces the streams.</summary>
    /// <param name="sourceId">The same after a restart, so that receivers find them again.</param>
    /// <exception cref="IOException">liblsl is not installed, or has no network.</exception>
    public LslOutlets(string sourceId)
    {
        Require();
        nint info = CreateInfo(ToC(EegName), ToC("EEG"), 1, Sampling.RateHz, Float32, ToC($"{sourceId} EEG"));
        nint channel = AppendChild(AppendChild(DescriptionOf(info), ToC("channels")), ToC("channel"));
        AppendChildValue(channel, ToC("label"), ToC("EEG"));
        AppendChildValue(channel, ToC("type"), ToC("EEG"));
        AppendChildValue(channel, ToC("unit"), ToC("microvolts"));
        _eeg = Offer(info);
        _markers = Offer(CreateInfo(ToC(MarkersName), ToC("Markers"), 1, 0, Text, ToC($"{sourceId} markers")));
    }

    /// <summary>Sends all that the night reports from now on.</summary>
    public void Follow(LiveNight night)
    {
        double Stamp(double timeS) => Clock() - (night.Clock.NowS - night.Clock.UnixS(timeS));
        night.SamplesAdded += (startS, microvolts) => _ = PushChunk(
            _eeg,
            microvolts.ToArray(),
            new CULong((uint)microvolts.Length),
            Stamp(startS + ((microvolts.Length - 1.0) / Sampling.RateHz)));
        night.AlertAdded += timeS => Send("alert", Stamp(timeS));
        night.StimulusAdded += stimulus => Send(stimulus.Condition, Stamp(stimulus.TimeS));
        night.EpochAdded += epoch => Send($"stage {epoch.Stage.Name()}", Stamp(epoch.StartS));
        night.MarkerAdded += marker => Send($"marker {marker.Text}", Stamp(marker.TimeS));
    }

    /// <summary>Withdraws the streams, after the night's last report.</summary>
    public void Dispose()
    {
        if (_eeg != 0)
        {
            DestroyOutlet(_eeg);
            DestroyOutlet(_markers);
            _eeg = _markers = 0;
        }
    }

    private static nint Offer(nint info)
    {
        nint outlet = CreateOutlet(info, 0, BufferSeconds);
        DestroyInfo(info);
        return outlet != 0 ? outlet : throw new IOException("liblsl cannot offer a stream. Check the network.");
    }

    private void Send(string text, double time)
    {
        nint bytes = Marshal.StringToCoTaskMemUTF8(text);
        _ = PushText(_markers, bytes, time);
        Marshal.FreeCoTaskMem(bytes);
    }
}
