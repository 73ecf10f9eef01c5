using System.CommandLine;
using EdgeSpindle.Cli;

var root = new RootCommand("Sleep spindles and sleep stages from EEG. A research tool, not a medical device.");

return CommandRunner.Run(root, args);
