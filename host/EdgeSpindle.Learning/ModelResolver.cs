using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Learning;

/// <summary>From what a user names as a model to a verified device image.</summary>
public static class ModelResolver
{
    /// <param name="path">An image; a trained model, which the shipped ones complete; or null for the shipped
    /// image.</param>
    public static byte[] Resolve(string? path)
    {
        if (path is null)
        {
            return ShippedModels.Image;
        }

        byte[] start = ReadStart(path);
        if (LooksLikeJson(start))
        {
            return ImageBuilder.Build(ModelFile.Load(path));
        }

        _ = ModelImage.Load(start, path);
        return start;
    }

    /// <summary>The same, unpacked.</summary>
    public static DeviceModel Load(string? path) => ModelImage.Load(Resolve(path), path ?? "The shipped image");

    /// <summary>A trained model, or an error that says what the file is instead.</summary>
    public static TrainedModel LoadTrained(string path) => IsImage(ReadStart(path))
        ? throw new InvalidDataException(
            $"{path} is a device image already. Give the JSON that 'edgespindle train' wrote.")
        : ModelFile.Load(path);

    /// <summary>
    /// Refuses to write a model over anything but a model of its kind, such as the data that it comes from.
    /// </summary>
    public static void CheckReplaceable(string path, bool isImage)
    {
        byte[] start = File.Exists(path) ? ReadStart(path) : [];
        if (Directory.Exists(path) || (start.Length > 0 && !(isImage ? IsImage(start) : IsTrained(start))))
        {
            string kind = isImage ? "a device image" : "a trained model";
            throw new IOException($"{path} exists and is not {kind}. Give --out another name.");
        }
    }

    /// <summary>One byte more than any image holds, so that a longer file fails verification unread.</summary>
    internal static byte[] ReadStart(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"There is no model file {path}. Check the name and the folder.");
        }

        using var reader = new BinaryReader(File.OpenRead(path));
        return reader.ReadBytes(DeviceModel.MaxImageBytes + 1);
    }

    internal static bool IsImage(byte[] start) =>
        start.Length >= sizeof(int) && LittleEndian.ReadInt32(start, 0) == DeviceModel.Magic;

    internal static bool IsTrained(byte[] start) =>
        AsText(start).Contains($"\"{ModelFile.Format}\"", StringComparison.Ordinal);

    private static string AsText(byte[] start)
    {
        using var reader = new StreamReader(new MemoryStream(start));
        return reader.ReadToEnd();
    }

    private static bool LooksLikeJson(byte[] start) => AsText(start).AsSpan().TrimStart() is ['{', ..];
}
