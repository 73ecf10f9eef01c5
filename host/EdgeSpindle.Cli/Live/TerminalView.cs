using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Experiments;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EdgeSpindle.Cli.Live;

/// <summary>Redraws a dashboard from a thread of its own, so a slow terminal never holds up the serial port.</summary>
internal sealed class TerminalView : ILiveView
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(125);
    private readonly Lock _gate = new();
    private readonly LiveState _state = new();
    private readonly TaskCompletionSource _closing = new();
    private readonly Task _drawing;

    public TerminalView(IAnsiConsole console, string title)
    {
        IRenderable Frame()
        {
            lock (_gate)
            {
                return Dashboard.Draw(_state, title, console.Profile);
            }
        }

        void Draw(LiveDisplayContext display)
        {
            bool last;
            do
            {
                last = _closing.Task.Wait(FrameTime);
                display.UpdateTarget(Frame());
            }
            while (!last);
        }

        _drawing = Task.Factory.StartNew(
            () => console.Live(Frame()).Overflow(VerticalOverflow.Crop).Cropping(VerticalOverflowCropping.Bottom)
                .Start(Draw),
            TaskCreationOptions.LongRunning);
    }

    public void OnSamples(double startS, ReadOnlySpan<double> microvolts)
    {
        lock (_gate)
        {
            _state.AddSamples(startS, microvolts);
        }
    }

    public void OnAlert(double timeS) => Change(timeS, () => _state.AlertTimesS.Add(timeS));

    public void OnSpindle(Spindle spindle) => Change(spindle.EndS, () => _state.Spindles.Add(spindle));

    public void OnEpoch(StagedEpoch epoch) =>
        Change(epoch.StartS + Sampling.EpochSeconds, () => _state.Epochs.Add(epoch));

    public void OnContact(double timeS, SignalFaults faults) => Change(timeS, () => _state.Faults = faults);

    public void OnGap(Gap gap) => Change(gap.EndS, () => _state.MissingS += gap.EndS - gap.StartS);

    public void OnBattery(BatteryReading reading) => Change(reading.TimeS, () => _state.BatteryVolts = reading.Volts);

    public void OnStimulus(Stimulus stimulus) => Change(stimulus.TimeS, () => _state.Stimuli++);

    public void OnMarker(Marker marker) => Change(marker.TimeS, () => _state.Marker = marker);

    public void OnWarning(string text) => Change(0, () => _state.Warning = text);

    /// <summary>Draws the last frame, which stays on the screen, and gives the cursor back.</summary>
    public void Dispose()
    {
        _closing.TrySetResult();
        _drawing.Wait();
    }

    private void Change(double timeS, Action change)
    {
        lock (_gate)
        {
            _state.NowS = Math.Max(_state.NowS, timeS);
            change();
        }
    }
}
