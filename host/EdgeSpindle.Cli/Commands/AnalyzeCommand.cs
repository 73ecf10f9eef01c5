using System.CommandLine;
using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Batch;

namespace EdgeSpindle.Cli.Commands;

internal static class AnalyzeCommand
{
    public static Command Create()
    {
        var recordings = new Argument<string[]>("RECORDING")
        {
            Description = "EDF, BDF, OpenBCI, BrainFlow or delimited text; a wavelet table gives stages only.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> folder =
            OutOption.Folder("The folder for the results. Several recordings get a subfolder each, and nights.csv.");
        var hypnogram = new Option<string?>("--hypnogram")
        {
            Description = $"An expert's scoring to compare with. {FileAnalysis.NamePlaceholder} and "
                + $"{FileAnalysis.FolderPlaceholder} stand for each recording's name and folder.",
            HelpName = "F",
        };
        var model = new Option<string?>("--model")
        {
            Description = "A device image or trained model. The shipped models do what it does not cover.",
            HelpName = "M",
        };
        var cap = new Option<bool>("--cap")
        {
            Description = "Also measure the cyclic alternating pattern: with a --model from 'train cap', or else with "
                + "a threshold detector that is not validated against experts. RECORDING may then be a CAP scoring.",
        };
        var noReport = new Option<bool>("--no-report") { Description = "Skip report.html and the slow waves." };
        var ssa = new Option<bool>("--ssa")
        {
            Description = "Also find K-complexes and spindles by singular spectrum analysis. Needs no model.",
        };
        var batch = new Option<bool>("--batch")
        {
            Description = "Give even one recording a subfolder, as a task of a job array needs.",
        };
        var force = new Option<bool>("--force") { Description = "In a batch, also redo the nights that are done." };
        var reading = new RecordingArguments();
        var command = new Command("analyze", CommandHelp.Describe(
            "Find the spindles and sleep stages of recordings, and write a report.",
            "analyze night.edf --channel C3-M2 --out results"))
        {
            recordings, folder, hypnogram, model, cap, ssa, noReport, batch, force,
        };
        Option<int?> alerts = SettingOption.AlertGoal.ToOption();
        command.Add(alerts);
        reading.AddTo(command);
        reading.AddEogAndEmgTo(command);
        reading.AddScoringTo(command);
        command.Validators.Add(result =>
        {
            string[] paths = [.. result.GetResult(recordings)?.Tokens.Select(token => token.Value) ?? []];
            if (paths.FirstOrDefault(path => path is "" or ['-', ..] && !File.Exists(path)) is { } stray)
            {
                result.AddError($"'{stray}' is neither an option of analyze nor a file.");
            }
        });
        command.SetAction(parsed =>
        {
            ICapDetector? capModel = CapModel.TryLoad(parsed.GetValue(model));
            string? other = capModel is null ? parsed.GetValue(model) : null;
            IMethodModel? onHost = MethodFile.TryLoad(other);
            var analysis = new FileAnalysis(ModelResolver.Load(onHost is null ? other : null))
            {
                HostModel = parsed.GetValue(ssa) ? new WithSsaEvents(onHost) : onHost,
                CapDetector = capModel ?? (parsed.GetValue(cap) ? new ThresholdDetector() : null),
                AlertGoal = parsed.GetValue(alerts).GetValueOrDefault(),
                Reading = reading.Options(parsed),
                Hypnogram = parsed.GetValue(hypnogram),
                ScoringOptions = reading.ScoringOptions(parsed),
                Report = !parsed.GetValue(noReport),
            };
            string[] paths = [.. parsed.GetRequiredValue(recordings).SelectMany(ExpandWildcards)];
            if (analysis.SharesScoring(paths))
            {
                Console.Error.WriteLine("error: Each recording needs its own scoring: --hypnogram '{dir}/{name}.xml'.");
                return CommandRunner.WrongUsage;
            }

            string output = parsed.GetRequiredValue(folder);
            return paths is [string only] && !parsed.GetValue(batch)
                ? One(analysis, only, output)
                : Many(new BatchRun(output, analysis) { Force = parsed.GetValue(force) }, paths);
        });
        return command;
    }

    /// <summary>Windows leaves *.edf to the program. What matches nothing is kept, to be reported.</summary>
    private static IEnumerable<string> ExpandWildcards(string path)
    {
        string folder = Path.GetDirectoryName(path) is [_, ..] named ? named : ".";
        string pattern = Path.GetFileName(path);
        return pattern.AsSpan().ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(folder)
            ? Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal).DefaultIfEmpty(path)
            : [path];
    }

    private static int One(FileAnalysis analysis, string recording, string folder)
    {
        string? replaced = ResultFiles.SourceIn(folder);
        NightSummary summary;
        using (var progress = new ProgressLine($"Analyzing {Path.GetFileName(recording)}"))
        {
            summary = analysis.Run(recording, folder, notice => Tell(progress, [notice]), progress);
        }

        if (replaced is not null && replaced != summary.Night.Source)
        {
            Console.Error.WriteLine($"warning: replaced the results of {replaced}. Add --batch to keep nights apart.");
        }

        Console.WriteLine(ShortSummary.Format(summary));
        Console.WriteLine(
            analysis.Report ? $"Report     {Path.Combine(folder, ResultFiles.Report)}" : $"Results    {folder}");
        return 0;
    }

    private static int Many(BatchRun batch, string[] recordings)
    {
        int analyzed = 0, skipped = 0, failed = 0;
        using (var progress = new ProgressLine($"Analyzing {recordings.Length} recordings"))
        {
            batch.Run(recordings, Print, progress);

            void Print(NightOutcome night)
            {
                Tell(progress, night.Notices);
                if (night.Error is not null)
                {
                    failed++;
                    Console.Error.WriteLine($"error: {night.Error}");
                }
                else if (night.Summary is null)
                {
                    skipped++;
                    Console.WriteLine($"{night.Folder}: skipped, already done");
                }
                else
                {
                    analyzed++;
                    Console.WriteLine($"{night.Folder}: {ShortSummary.OneLine(night.Summary)}");
                }
            }
        }

        Console.WriteLine($"{analyzed} analyzed, {skipped} already done, {failed} failed. See {batch.TablePath}");
        return failed > 0 ? CommandRunner.Failed : 0;
    }

    private static void Tell(ProgressLine progress, IEnumerable<Notice> notices)
    {
        // Disposing only wipes the line, which comes back with the next report.
        progress.Dispose();
        RecordingArguments.Print(notices);
    }
}
