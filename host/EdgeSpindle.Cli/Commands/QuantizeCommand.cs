using System.CommandLine;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;

namespace EdgeSpindle.Cli.Commands;

internal static class QuantizeCommand
{
    private const double LeastAgreement = 0.99;
    private static readonly TimeSpan SyntheticLength = TimeSpan.FromHours(4);

    public static Command Create()
    {
        var models = new Argument<string[]>("MODEL")
        {
            Description = "Trained models. The shipped ones supply what they do not cover.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = OutOption.Of("IMAGE", "The image to write (.esm).");
        var check = new Option<string[]>("--check")
        {
            Description = "A list of recordings to measure agreement on; may be repeated. Default: a synthetic night.",
            HelpName = "LIST",
        };
        Option<string?> data = ListArguments.DataOption();
        var command = new Command("quantize", CommandHelp.Describe(
            "Turn trained models into the integer image that a device runs.",
            "quantize spindles.json stages.json --out lab.esm"))
        {
            models, output, check, data,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            ModelResolver.CheckReplaceable(path, isImage: true);
            Array.ForEach(parsed.GetRequiredValue(models), MethodFile.RefuseHostOnly);
            TrainedModel[] trained = [.. parsed.GetRequiredValue(models).Select(ModelResolver.LoadTrained)];
            byte[] image = ImageBuilder.Build(trained);
            string[] lists = parsed.GetValue(check) ?? [];
            RecordingFeatures[] recordings = lists.Length == 0
                ? [RecordingFeatures.OfSyntheticNight(new SyntheticNight(SyntheticLength))]
                : [.. lists.SelectMany(list => Scan(list, parsed.GetValue(data)))];

            AtomicFile.Write(path, stream => stream.Write(image));
            DeviceModel model = ModelImage.Load(image, path);
            Console.WriteLine($"Wrote {path}: {image.Length} of {DeviceModel.MaxImageBytes} bytes, "
                + $"model {ModelImage.Id(model.Checksum)}.");
            Report(model, trained.SelectMany(part => part.Classifiers).ToDictionary(), recordings);
            Console.WriteLine(lists.Length == 0
                ? "Agreement is with the floating-point model, on a synthetic night. "
                    + "--check LIST measures it on real recordings."
                : $"Agreement is with the floating-point model, on {recordings.Length} recordings.");
        });
        return command;
    }

    private static IEnumerable<RecordingFeatures> Scan(string path, string? dataFolder)
    {
        RecordingList list = ListArguments.Open(path, task: null, dataFolder);
        using var progress = new ProgressLine("Computing features");
        return list.Scan(progress).Select(recording => recording.Features);
    }

    private static void Report(
        DeviceModel model, Dictionary<Classifier, CompactSvm> trained, RecordingFeatures[] recordings)
    {
        List<string[]> rows =
            [["classifier", "from", "centres", "bytes", "saturated", "decisions", "agreement", "largest score error"]];
        foreach (Classifier classifier in Enum.GetValues<Classifier>())
        {
            var size = ClassifierSummary.Of(classifier, model.Get(classifier));
            QuantizationCheck? check = trained.TryGetValue(classifier, out CompactSvm? svm)
                ? QuantizationCheck.Run(classifier, svm, recordings)
                : null;
            rows.Add(
            [
                size.Name,
                check is null ? "shipped" : "given",
                TextTable.Number(size.Centres),
                TextTable.Number(size.Bytes),
                TextTable.Number(check?.SaturatedParameters ?? double.NaN),
                TextTable.Number(check?.Decisions ?? double.NaN),
                TextTable.Number(check?.Agreement ?? double.NaN, "0.00 %"),
                TextTable.Number(check?.LargestScoreError ?? double.NaN, "0.000"),
            ]);
            if (check is { SaturatedParameters: > 0 } or { Agreement: < LeastAgreement })
            {
                Console.Error.WriteLine(
                    $"warning: the integer {size.Name} classifier departs from the trained one. "
                    + "Evaluate the image before use.");
            }
        }

        TextTable.Print(rows);
    }
}
