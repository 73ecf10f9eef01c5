using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using Spectre.Console;
using Spectre.Console.Rendering;
using static System.FormattableString;

namespace EdgeSpindle.Cli.Live;

/// <summary>One frame of the terminal view. It fits 80 by 24 characters, and grows with the window.</summary>
internal static class Dashboard
{
    private const int ShownSpindles = 4;
    private const int RowsBesideTrace = 13 + ShownSpindles;

    private static readonly (SignalFaults Fault, string Words)[] Advice =
    [
        (SignalFaults.LeadOff, "an electrode is off: press it on or add gel"),
        (SignalFaults.Railed, "the input is railed: check the reference and bias electrodes"),
        (SignalFaults.Flat, "the signal is flat: check the cable and the channel"),
        (SignalFaults.NotEeg, "this is not EEG: is the headband on?"),
        (SignalFaults.Gap, "samples are being lost"),
        (SignalFaults.Movement, "movement or muscle activity"),
        (SignalFaults.Pop, "an electrode popped: press it on or add gel"),
        (SignalFaults.Ecg, "ECG in the EEG: move the reference away from the neck"),
    ];

    public static IRenderable Draw(LiveState state, string title, Profile screen)
    {
        // Two columns stay free for the ^C that the terminal echoes, which would wrap and scroll the picture.
        int width = Math.Max(screen.Width - 2, 1);
        int columns = Math.Max(width - 4, 20);
        bool unicode = screen.Capabilities.Unicode;
        string[] lines =
        [
            $"[grey]Stage[/]    {Stage(state)}",
            $"[grey]History[/]  {History(state, columns - 9, unicode)}",
            $"[grey]Contact[/]  {Contact(state)}",
            state.Warning is null ? "" : $"[yellow]{Fit(state.Warning, columns)}[/]",
            .. Trace(state, columns, Math.Clamp(screen.Height - RowsBesideTrace, 3, 12), unicode),
            "",
            .. Spindles(state, unicode ? "µV" : "uV"),
            "[grey]Ctrl-C stops.[/]"
                + (state.BatteryVolts is double volts ? Invariant($"  Battery {volts:0.00} V") : "")
                + (state.Marker is { } last ? $"  Marked {Clock(last.TimeS)} {Fit(last.Text, columns / 3)}" : ""),
        ];
        return new Panel(new Rows(lines.Select(line => new Markup(line.Length == 0 ? " " : line).Crop())))
        {
            Header = new PanelHeader($" {Markup.Escape(title)}  {Clock(state.NowS)} "),
            Border = unicode ? BoxBorder.Rounded : BoxBorder.Ascii,
            Width = width,
        };
    }

    private static string Stage(LiveState state)
    {
        if (state.Epochs is not [.., StagedEpoch last])
        {
            return "known when the first 30 s epoch ends";
        }

        return last.Stage == SleepStage.Unknown
            ? $"unknown: {(last.Faults.HasFlag(SignalFaults.NotEeg) ? "not EEG" : "too little usable signal")}"
            : Invariant($"[bold {Colour(last.Stage)}]{last.Stage.Name()}[/]  {100 * last.Confidence:0} % sure")
                + (last.StartS < NightSummary.WarmUpS ? "  [yellow]warming up[/]" : "");
    }

    /// <summary>One character per epoch: a bar as high as the stage stands in a hypnogram.</summary>
    private static string History(LiveState state, int columns, bool unicode) => string.Concat(state.Epochs
        .TakeLast(columns)
        .Select(epoch => $"[{Colour(epoch.Stage)}]{(unicode ? "█▅▃▁▆·" : "W123R?")[(int)epoch.Stage]}[/]"));

    private static string Contact(LiveState state)
    {
        string contact = state.Faults switch
        {
            null => "not known yet",
            SignalFaults.None => "[green]good[/]",
            { } faults => $"[bold red]{Advice.FirstOrDefault(advice => faults.HasFlag(advice.Fault)).Words}[/]",
        };
        return state.MissingS > 0 ? Invariant($"{contact}  [yellow]{state.MissingS:0.###} s lost[/]") : contact;
    }

    private static string[] Trace(LiveState state, int columns, int rows, bool unicode)
    {
        double[] trace = state.Trace();
        double[] known = [.. trace.Where(double.IsFinite)];
        if (known.Length == 0)
        {
            return ["[grey]No raw signal is arriving.[/]"];
        }

        // Electrodes have an offset far larger than the EEG. The scale moves in octaves so that it seldom jumps.
        double offset = known.Average();
        double peak = known.Max(value => Math.Abs(value - offset));
        double fullScale = 50 * Math.Pow(2, Math.Max(0, Math.Ceiling(Math.Log2(peak / 62.5))));
        char[] marks = [.. Enumerable.Repeat(' ', columns)];
        int Column(double timeS) => (int)Math.Floor((timeS - state.TraceStartS) * columns / LiveState.TraceSeconds);
        void Mark(double fromS, double toS, char mark)
        {
            for (int column = Math.Max(Column(fromS), 0); column <= Math.Min(Column(toS), columns - 1); column++)
            {
                marks[column] = mark;
            }
        }

        foreach (Spindle spindle in state.Spindles.TakeLast(LiveState.TraceSeconds))
        {
            Mark(spindle.StartS, spindle.EndS, '=');
        }

        foreach (double alert in state.AlertTimesS.TakeLast(LiveState.TraceSeconds))
        {
            Mark(alert, alert, '^');
        }

        return
        [
            .. TextTrace.Draw([.. trace.Select(value => value - offset)], fullScale, columns, rows, unicode)
                .Select(row => $"[deepskyblue1]{row}[/]"),
            $"[bold orange1]{new string(marks)}[/]",
            Invariant($"[grey]{LiveState.TraceSeconds} s, {2 * fullScale:0} {(unicode ? "µV" : "uV")} high.")
                + "  ^ alert  = spindle[/]",
        ];
    }

    private static IEnumerable<string> Spindles(LiveState state, string microvolts) =>
    [
        Invariant($"[grey]Spindles[/] {state.Spindles.Count}   [grey]Alerts[/] {state.AlertTimesS.Count}")
            + (state.Stimuli > 0 ? Invariant($"   [grey]Stimuli and shams[/] {state.Stimuli}") : ""),
        .. state.Spindles.TakeLast(ShownSpindles).Reverse()
            .Select(s => Invariant($"  {Clock(s.StartS)}  {s.EndS - s.StartS:0.00} s  {s.FrequencyHz:0.0} Hz")
                + Invariant($"  {s.AmplitudeUv:0} {microvolts}"))
            .Concat(Enumerable.Repeat("", ShownSpindles))
            .Take(ShownSpindles),
    ];

    private static string Fit(string text, int columns) => Markup.Escape(text[..Math.Min(text.Length, columns)]);

    private static string Clock(double seconds) =>
        Invariant($"{(long)seconds / 3600}:{(long)seconds / 60 % 60:00}:{(long)seconds % 60:00}");

    private static string Colour(SleepStage stage) => stage switch
    {
        SleepStage.Wake => "orange1",
        SleepStage.N1 => "skyblue1",
        SleepStage.N2 => "dodgerblue1",
        SleepStage.N3 => "royalblue1",
        SleepStage.Rem => "orchid",
        _ => "grey",
    };
}
