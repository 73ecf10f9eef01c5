using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Analysis.Batch;
using EdgeSpindle.Learning;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Cli.Commands;

internal static class AnalyzeCommand
{
    /// <param name="findings">All that methods may find. Each <see cref="IAddOn"/> among them gets its flag.</param>
    public static Command Create(IReadOnlyList<IFindingsWriter> findings)
    {
        var results = new ResultFiles(findings);
        (IAddOn AddOn, Option<bool> Flag)[] addOns =
            [.. findings.OfType<IAddOn>().Select(one => (one, new Option<bool>(one.Flag) { Description = one.Help }))];
        var recordings = new Argument<string[]>("RECORDING")
        {
            Description = "EDF, BDF, BrainVision, EEGLAB, FIF, XDF, text or a night log; a wavelet table gives "
                + "stages only.",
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
        var noReport = new Option<bool>("--no-report") { Description = "Skip report.html, slow waves and band power." };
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
            recordings, folder, hypnogram, model, noReport, batch, force,
        };
        Array.ForEach(addOns, entry => command.Add(entry.Flag));
        Option<int?> alerts = SettingOption.AlertGoal.ToOption();
        command.Add(alerts);
        var times = new TimeArguments(command);
        reading.AddTo(command);
        reading.AddEogAndEmgTo(command);
        reading.AddScoringTo(command);
        var stimuli = SettingArguments.ForStimuli(command);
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
            string? path = parsed.GetValue(model);
            IHostModel?[] trained = [.. addOns.Select(entry => entry.AddOn.TryLoad(path))];
            IMethodModel? onHost = MethodFile.TryLoad(path);
            bool isForDevice = onHost is null && trained.All(finder => finder is null);
            IEnumerable<IHostModel?> finders = addOns.Zip(
                trained, (entry, own) => own ?? (parsed.GetValue(entry.Flag) ? entry.AddOn.Finder : null));
            var analysis = new FileAnalysis(ModelResolver.Load(isForDevice ? path : null), results)
            {
                Methods = [.. finders.Prepend(onHost).OfType<IHostModel>()],
                AlertGoal = parsed.GetValue(alerts).GetValueOrDefault(),
                Stimulation = stimuli.Protocol(parsed),
                Reading = reading.Options(parsed),
                Hypnogram = parsed.GetValue(hypnogram),
                ScoringOptions = reading.ScoringOptions(parsed),
                Times = times.Of(parsed),
                Report = !parsed.GetValue(noReport),
                ReadLog = NightSources.ReadLog,
            };
            string[] paths = [.. parsed.GetRequiredValue(recordings).SelectMany(ExpandWildcards)];
            if (analysis.SharesScoring(paths))
            {
                Console.Error.WriteLine("error: Each recording needs its own scoring: --hypnogram '{dir}/{name}.xml'.");
                return CommandRunner.WrongUsage;
            }

            string output = parsed.GetRequiredValue(folder);
            var brief = new ShortSummary(results);
            return paths is [string only] && !parsed.GetValue(batch)
                ? One(analysis, only, output, brief)
                : Many(new BatchRun(output, analysis) { Force = parsed.GetValue(force) }, paths, brief);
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

    private static int One(FileAnalysis analysis, string recording, string folder, ShortSummary brief)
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

        Console.WriteLine(brief.Format(summary));
        Console.WriteLine(
            analysis.Report ? $"Report     {Path.Combine(folder, ResultFiles.Report)}" : $"Results    {folder}");
        return 0;
    }

    private static int Many(BatchRun batch, string[] recordings, ShortSummary brief)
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
                    Console.WriteLine($"{night.Folder}: {brief.OneLine(night.Summary)}");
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
