using System.CommandLine;
using EdgeSpindle.Cli;
using EdgeSpindle.Cli.Commands;
using EdgeSpindle.Methods;

RootCommand root = new CommandGroups(
    ("Try it", [DemoCommand.Create()]),
    ("Record a night",
        [FlashCommand.Create(), MonitorCommand.Create(), DownloadCommand.Create(), DeviceCommand.Create()]),
    ("Look at nights",
    [
        AnalyzeCommand.Create(MethodCatalog.Findings), ViewCommand.Create(), TrendsCommand.Create(),
        InspectCommand.Create(), ComponentsCommand.Create(),
    ]),
    ("Make and judge models",
    [
        PersonalizeCommand.Create(), TrainCommand.Create(), QuantizeCommand.Create(), EvaluateCommand.Create(),
        CompareCommand.Create(),
    ])).ToRoot("Sleep spindles and sleep stages from EEG. A research tool, not a medical device.");

return CommandRunner.Run(root, args);
