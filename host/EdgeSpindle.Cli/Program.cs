using System.CommandLine;
using EdgeSpindle.Cli;
using EdgeSpindle.Cli.Commands;
using EdgeSpindle.Methods;

var root = new RootCommand("Sleep spindles and sleep stages from EEG. A research tool, not a medical device.")
{
    DemoCommand.Create(),
    AnalyzeCommand.Create(MethodCatalog.Findings),
    ComponentsCommand.Create(),
    InspectCommand.Create(),
    TrainCommand.Create(),
    PersonalizeCommand.Create(),
    QuantizeCommand.Create(),
    EvaluateCommand.Create(),
    CompareCommand.Create(),
    FlashCommand.Create(),
    MonitorCommand.Create(),
    DownloadCommand.Create(),
    TrendsCommand.Create(),
    ViewCommand.Create(),
    DeviceCommand.Create(),
};

return CommandRunner.Run(root, args);
