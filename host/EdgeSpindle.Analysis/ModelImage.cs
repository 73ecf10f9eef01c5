using System.Globalization;
using EdgeSpindle.Core;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Analysis;

/// <summary>
/// The host's side of the image that <see cref="DeviceModel"/> reads: writing it, and refusing it in words.
/// </summary>
public static class ModelImage
{
    /// <param name="image">The bytes of an .esm file.</param>
    /// <param name="name">What to call it in an error.</param>
    public static DeviceModel Load(byte[] image, string name) => DeviceModel.Verify(image, image.Length) switch
    {
        ImageFault.None => new DeviceModel(image, image.Length),
        ImageFault fault => throw new InvalidDataException($"{name} cannot be used: {Describe(fault)}"),
    };

    /// <summary>The cause and the way out, to follow a colon.</summary>
    public static string Describe(ImageFault fault) => fault switch
    {
        ImageFault.None => "the image is sound.",
        ImageFault.NotAnImage => "it is not a model image. 'edgespindle quantize' makes one from trained models.",
        ImageFault.UnknownVersion =>
            "the image is in a newer format, or damaged. Update EdgeSpindle, or quantize it again.",
        ImageFault.WrongLength => "the image is truncated or has bytes added. Copy it or quantize it again.",
        ImageFault.WrongChecksum => "the image is damaged: its checksum does not match. Copy it or quantize it again.",
        ImageFault.TooSlow =>
            "its spindle classifier is too large to finish within a frame. Train with fewer centres.",
        _ => "the image's classifiers do not fit this detector. Train and quantize it again.",
    };

    /// <summary>A model's identity as people see it: its checksum in hexadecimal.</summary>
    public static string Id(int checksum) => checksum.ToString("x8", CultureInfo.InvariantCulture);

    /// <summary>The bytes that one classifier takes in an image.</summary>
    public static int SizeOf(QuantizedSvm svm) => DeviceModel.ShapeBytes + (sizeof(short) * svm.Parameters.Length);

    /// <summary>A copy of a sound image that says it is of another version. Versions 1 and 2 share a layout.</summary>
    public static byte[] WithVersion(byte[] image, int version)
    {
        byte[] copy = [.. image];
        int end = copy.Length - DeviceModel.ChecksumBytes;
        LittleEndian.WriteInt16(copy, sizeof(int), version);
        LittleEndian.WriteInt32(copy, end, Crc32.Append(0, copy, 0, end));
        return copy;
    }

    /// <summary>Packs three classifiers and an alert curve's words as version 1. The result is not verified.</summary>
    public static byte[] Write(QuantizedSvm alerts, QuantizedSvm spindles, QuantizedSvm stages, short[] alertCurve)
    {
        QuantizedSvm[] classifiers = [alerts, spindles, stages];
        short[] curve = [(short)(alertCurve.Length / AlertCurve.PointWords), .. alertCurve];
        byte[] image = new byte[
            DeviceModel.HeaderBytes + classifiers.Sum(SizeOf) + (sizeof(short) * curve.Length)
            + DeviceModel.ChecksumBytes];
        using var writer = new BinaryWriter(new MemoryStream(image));
        writer.Write(DeviceModel.Magic);
        writer.Write((ushort)DeviceModel.FormatVersion);
        writer.Write((ushort)image.Length);
        foreach (QuantizedSvm svm in classifiers)
        {
            int[] words = [svm.Inputs, svm.Dimensions, svm.Centres, svm.Outputs, svm.Calibration, .. svm.Parameters];
            Array.ForEach(words, word => writer.Write((short)word));
        }

        Array.ForEach(curve, writer.Write);
        writer.Write(Crc32.Append(0, image, 0, image.Length - DeviceModel.ChecksumBytes));
        return image;
    }
}
