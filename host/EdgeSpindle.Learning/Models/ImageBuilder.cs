using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Learning.Compact;

namespace EdgeSpindle.Learning.Models;

/// <summary>Makes a device image of trained models. The shipped models supply what they do not cover.</summary>
public static class ImageBuilder
{
    public static byte[] Build(params IReadOnlyList<TrainedModel> models)
    {
        if (models.CountBy(model => model.Task).FirstOrDefault(task => task.Value > 1) is { Value: > 1 } twice)
        {
            throw new InvalidDataException(
                $"An image holds one model for {twice.Key.ToString().ToLowerInvariant()}, "
                + $"and {twice.Value} were given. Leave one out.");
        }

        Dictionary<Classifier, CompactSvm> trained = models.SelectMany(model => model.Classifiers).ToDictionary();
        short[] curve = trained.GetValueOrDefault(Classifier.Alerts)?.Curve is { } points
            ? Quantizer.Quantize(points)
            : ShippedModels.Model.AlertCurve.Words;
        byte[] image =
            ModelImage.Write(Choose(Classifier.Alerts), Choose(Classifier.Spindles), Choose(Classifier.Stages), curve);
        if (image.Length > DeviceModel.MaxImageBytes)
        {
            throw new InvalidDataException(
                $"The image would take {image.Length} bytes, and a device holds {DeviceModel.MaxImageBytes}. "
                + "Use smaller models.");
        }

        int version =
            models.FirstOrDefault(model => model.Task == ModelTask.Stages)?.Version ?? ShippedModels.Model.Version;
        image = ModelImage.WithVersion(image, version);
        _ = ModelImage.Load(image, "The image");
        return image;

        QuantizedSvm Choose(Classifier classifier) => trained.TryGetValue(classifier, out CompactSvm? svm)
            ? Quantizer.Quantize(svm).Svm
            : ShippedModels.Model.Get(classifier);
    }

    public static QuantizedSvm Get(this DeviceModel model, Classifier classifier) => classifier switch
    {
        Classifier.Alerts => model.Alerts,
        Classifier.Spindles => model.Spindles,
        _ => model.Stages,
    };
}
