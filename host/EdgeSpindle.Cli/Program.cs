using System.CommandLine;
using EdgeSpindle.Cli;
using EdgeSpindle.Cli.Commands;

var root = new RootCommand("Sleep spindles and sleep stages from EEG. A research tool, not a medical device.")
{
    AnalyzeCommand.Create(),
    InspectCommand.Create(),
    TrainCommand.Create(),
    QuantizeCommand.Create(),
    EvaluateCommand.Create(),
};

return CommandRunner.Run(root, args);
