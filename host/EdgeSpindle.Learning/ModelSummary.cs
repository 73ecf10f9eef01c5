using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning;

/// <summary>The size of one classifier; bytes are those it takes in an image.</summary>
public sealed record ClassifierSummary(string Name, int Inputs, int Dimensions, int Centres, int Bytes)
{
    public static ClassifierSummary Of(Classifier classifier, QuantizedSvm svm) =>
        new(classifier.ToString().ToLowerInvariant(), svm.Inputs, svm.Dimensions, svm.Centres, ModelImage.SizeOf(svm));
}

/// <summary>What a model file holds.</summary>
/// <param name="Kind">"device image" or "trained model".</param>
/// <param name="FormatVersion">Of the file.</param>
/// <param name="Method">The recipe that made it.</param>
/// <param name="Id">An image's identity; null for a trained model.</param>
/// <param name="Training">What a trained model saw; null for an image.</param>
/// <param name="Classifiers">In the order of an image.</param>
public sealed record ModelSummary(
    string Kind,
    int FormatVersion,
    string Method,
    string? Id,
    TrainingFacts? Training,
    IReadOnlyList<ClassifierSummary> Classifiers)
{
    /// <summary>Null if the file is no model. A damaged model is an error.</summary>
    public static ModelSummary? TryRead(string path)
    {
        byte[] start = File.Exists(path) ? ModelResolver.ReadStart(path) : [];
        if (ModelResolver.IsImage(start))
        {
            DeviceModel image = ModelImage.Load(start, path);
            return new ModelSummary(
                "device image",
                image.Version,
                TrainedModel.DeviceMethod,
                ModelImage.Id(image.Checksum),
                Training: null,
                [.. Enum.GetValues<Classifier>().Select(
                    classifier => ClassifierSummary.Of(classifier, image.Get(classifier)))]);
        }

        if (!ModelResolver.IsTrained(start))
        {
            return null;
        }

        TrainedModel model = ModelFile.Load(path);
        return new ModelSummary(
            "trained model",
            model.Version,
            TrainedModel.DeviceMethod,
            Id: null,
            model.Training,
            [.. model.Classifiers.Select(part => ClassifierSummary.Of(part.Key, Quantizer.Quantize(part.Value).Svm))]);
    }
}
