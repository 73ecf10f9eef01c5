using System.CommandLine;
using EdgeSpindle.Methods.Ssa;

namespace EdgeSpindle.Cli.Commands;

internal static class ComponentsCommand
{
    public static Command Create()
    {
        var recording = new Argument<string>("RECORDING")
        {
            Description = "EDF, BDF, BrainVision, EEGLAB, FIF, XDF or text.",
        };
        Option<double?> start = RecordingArguments.Number(
            "--start", "S", "Seconds from the first sample. Default: 0.", mustBePositive: false);
        Option<double?> seconds = RecordingArguments.Number(
            "--seconds",
            "S",
            $"The length, from {Stretch.ShortestS} to {Stretch.LongestS}. Default: {Separation.SegmentS}.",
            mustBePositive: true);
        var atoms = new Option<int>("--atoms")
        {
            Description = $"Gabor atoms in each map, up to {Stretch.MostAtoms}.",
            HelpName = "N",
            DefaultValueFactory = _ => Stretch.UsualAtoms,
        };
        Option<string> output = OutOption.Folder("The folder for the page and its tables.");
        var rules = new SsaRulesOption();
        var command = new Command("components", CommandHelp.Describe(
            "Plot the SSA components of a stretch, and its time-frequency map before and after SSA.",
            "components night.edf --start 5400 --out stretch"))
        {
            recording, start, seconds, atoms, rules.Option, output,
        };
        var reading = new RecordingArguments();
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            double startS = parsed.GetValue(start) ?? 0, lengthS = parsed.GetValue(seconds) ?? Separation.SegmentS;
            string? problem = startS < 0 ? "--start must be 0 or more."
                : lengthS is < Stretch.ShortestS or > Stretch.LongestS
                    ? $"--seconds takes {Stretch.ShortestS} to {Stretch.LongestS}."
                : parsed.GetValue(atoms) is < 1 or > Stretch.MostAtoms ? $"--atoms takes 1 to {Stretch.MostAtoms}."
                : null;
            if (problem is not null)
            {
                Console.Error.WriteLine($"error: {problem}");
                return CommandRunner.WrongUsage;
            }

            (string path, string folder) = (parsed.GetRequiredValue(recording), parsed.GetRequiredValue(output));
            var signal = reading.OpenEeg(parsed, path);
            StretchFiles.Prepare(folder, path);
            StretchFiles.Write(folder, new Stretch(signal, startS, lengthS, rules.Of(parsed), parsed.GetValue(atoms)));
            Console.WriteLine($"Plots: {Path.Combine(folder, StretchFiles.Page)}");
            return 0;
        });
        return command;
    }
}
