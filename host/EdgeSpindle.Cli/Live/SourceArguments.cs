using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;
using EdgeSpindle.Device;
using EdgeSpindle.Device.Lsl;
using EdgeSpindle.Learning;

namespace EdgeSpindle.Cli.Live;

/// <summary>The options for where a live signal comes from, and for detecting on the host.</summary>
internal sealed class SourceArguments
{
    private readonly PortOption _port = new() { Required = false };
    private readonly Option<bool> _cyton =
        new("--cyton") { Description = "The port is an OpenBCI Cyton's: detect on this computer." };

    private readonly Option<string?> _stream = new("--lsl-in")
    {
        Description = "In place of a port: detect on this computer, on the EEG stream of this name on the lab "
            + $"streaming layer, or on the only one for '{LslInlet.Any}'.",
        HelpName = "NAME",
    };

    private readonly Option<int?> _channel = new("--channel")
    {
        Description = "With --cyton or --lsl-in, the EEG's channel; a stream may have more than 8. Default: 1.",
    };

    private readonly Option<string?> _model = new("--model")
    {
        Description = "With --cyton or --lsl-in, an image or trained model. Default: the shipped one.",
        HelpName = "M",
    };

    private readonly Option<int?> _alerts = SettingOption.AlertGoal.ToOption();
    private readonly SettingArguments _stimuli;

    public SourceArguments(Command command)
    {
        _alerts.Description = $"With --cyton or --lsl-in. {_alerts.Description}";
        _channel.CompletionSources.Add([.. Enumerable.Range(1, CytonPacket.Channels).Select(number => $"{number}")]);
        Array.ForEach<Option>([_port, _cyton, _stream, _channel, _model, _alerts], command.Add);
        _stimuli = SettingArguments.ForStimuli(command);
        command.Validators.Add(result =>
        {
            if (FindFault(result) is { } fault)
            {
                result.AddError(fault);
            }
        });
    }

    public string Name(ParseResult parsed) => parsed.GetValue(_port) ?? parsed.GetRequiredValue(_stream)!;

    /// <summary>Connects. What it returns starts the source, and with it a board's night.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="samples">Where to stop; 0 for no end.</param>
    /// <param name="wantsRaw">Whether a board is to send its samples too.</param>
    /// <param name="hold">Gets the connection as soon as it is open, to dispose of it.</param>
    public Func<ILiveSource> Connect(ParseResult parsed, int samples, bool wantsRaw, Action<IDisposable> hold)
    {
        int channel = (parsed.GetValue(_channel) ?? 1) - 1;
        var settings = new DetectorSettings
        {
            AlertGoal = parsed.GetValue(_alerts).GetValueOrDefault(),
            Stimulation = _stimuli.Protocol(parsed),
        };
        DeviceModel Model() => ModelResolver.Load(parsed.GetValue(_model));
        if (parsed.GetValue(_stream) is { } name)
        {
            var inlet = new LslInlet(name, channel);
            hold(inlet);
            var stream = new StreamWatch(inlet, Model(), samples) { Settings = settings };
            return () => stream;
        }

        var link = new SerialPortLink(Name(parsed));
        hold(link);
        if (parsed.GetValue(_cyton))
        {
            var cyton = new CytonWatch(link, Model(), channel, samples) { Settings = settings };
            return () => cyton;
        }

        var board = new BoardClient(link);
        return () => new BoardWatch(board, samples, wantsRaw: wantsRaw);
    }

    private string? FindFault(CommandResult result)
    {
        bool Has(Option option) => result.GetResult(option) is { Implicit: false };
        int most = Has(_cyton) ? CytonPacket.Channels : int.MaxValue;
        return Has(_port) == Has(_stream) || (Has(_stream) && Has(_cyton))
                ? "Give either --port, with --cyton for a Cyton, or --lsl-in."
            : !Has(_cyton) && !Has(_stream) && _stimuli.Options.Concat([_channel, _model, _alerts]).Any(Has)
                ? "--channel, --model, --alerts and --stimulate go with --cyton or --lsl-in. "
                    + "For a board, use 'device configure' and 'flash'."
            : result.GetResult(_channel)?.Tokens is [var given] && int.TryParse(given.Value, out int channel)
                && (channel < 1 || channel > most)
                ? $"--channel counts from 1{(Has(_cyton) ? $" to {most}" : "")}, so it cannot be {channel}."
            : null;
    }
}
