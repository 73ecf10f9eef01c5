using System;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Core.Stages;

namespace EdgeSpindle.Core;

/// <summary>
/// The three classifiers in a verified model image. An image is little-endian: magic (4 bytes), format version (2),
/// length (2), the alert, spindle and stage classifiers, the alert curve, and a CRC-32 of all that (4). A classifier
/// is its inputs, dimensions, centres, outputs and calibration, then its parameters; the curve is its count of points,
/// then their words; all 16 bits each.
/// </summary>
public sealed class DeviceModel
{
    /// <summary>The size of a model slot.</summary>
    public const int MaxImageBytes = 16384;

    /// <summary>"ESM" and 0x1A.</summary>
    public const int Magic = 0x1A4D5345;

    /// <summary>The first version. A version fixes the layout, and how the classifiers are used.</summary>
    public const int FormatVersion = 1;

    /// <summary>The same layout, for a detector that lets stages, spindles and alerts inform each other.</summary>
    public const int ContextVersion = 2;

    /// <summary>The most that the spindle classifier may cost: it must finish within one frame.</summary>
    public const int MaxFrameClassifierCost = 5000;

    /// <summary>The bytes before the first classifier.</summary>
    public const int HeaderBytes = 8;

    /// <summary>The bytes before a classifier's parameters.</summary>
    public const int ShapeBytes = 10;

    /// <summary>The bytes after the alert curve.</summary>
    public const int ChecksumBytes = 4;

    private const int Classifiers = 3;

    /// <summary>Unpacks an image; the bytes are not needed afterwards.</summary>
    /// <exception cref="ArgumentException"><see cref="Verify"/> finds a fault.</exception>
    public DeviceModel(byte[] image, int length)
    {
        if (Verify(image, length) != ImageFault.None)
        {
            throw new ArgumentException("The model image is not sound.");
        }

        Length = length;
        Version = LittleEndian.ReadUInt16(image, 4);
        Checksum = LittleEndian.ReadInt32(image, length - ChecksumBytes);
        int at = HeaderBytes;
        Alerts = Unpack(image, ref at);
        Spindles = Unpack(image, ref at);
        Stages = Unpack(image, ref at);
        int points = LittleEndian.ReadUInt16(image, at);
        at += 2;
        AlertCurve = new AlertCurve(ReadWords(image, ref at, points * AlertCurve.PointWords), Alerts.Calibration);
    }

    /// <summary>The image's size in bytes.</summary>
    public int Length { get; }

    /// <summary><see cref="FormatVersion"/> or <see cref="ContextVersion"/>.</summary>
    public int Version { get; }

    /// <summary>The image's CRC-32, which also serves as the model's identity.</summary>
    public int Checksum { get; }

    /// <summary>Decides that a spindle is under way. It is linear: one dimension, and no centres.</summary>
    public QuantizedSvm Alerts { get; }

    /// <summary>The thresholds on offer for that decision.</summary>
    public AlertCurve AlertCurve { get; }

    /// <summary>Decides, a little later, that a frame was in a spindle.</summary>
    public QuantizedSvm Spindles { get; }

    /// <summary>Scores the five stages.</summary>
    public QuantizedSvm Stages { get; }

    /// <summary>
    /// Checks the first <paramref name="length"/> bytes. No image that passes can crash or stall the detector. Costs
    /// about 30 IL instructions a byte, in one piece.
    /// </summary>
    public static ImageFault Verify(byte[] image, int length)
    {
        if (length < HeaderBytes || length > image.Length || LittleEndian.ReadInt32(image, 0) != Magic)
        {
            return ImageFault.NotAnImage;
        }

        if (LittleEndian.ReadUInt16(image, 4) is not (FormatVersion or ContextVersion))
        {
            return ImageFault.UnknownVersion;
        }

        if (length > MaxImageBytes || LittleEndian.ReadUInt16(image, 6) != length)
        {
            return ImageFault.WrongLength;
        }

        int end = length - ChecksumBytes;
        return Crc32.Append(0, image, 0, end) == LittleEndian.ReadInt32(image, end)
            ? VerifyShapes(image, end)
            : ImageFault.WrongChecksum;
    }

    private static ImageFault VerifyShapes(byte[] image, int end)
    {
        int at = HeaderBytes;
        for (int classifier = 0; classifier < Classifiers; classifier++)
        {
            if (at + ShapeBytes > end)
            {
                return ImageFault.WrongShape;
            }

            bool isStages = classifier == Classifiers - 1;
            int inputs = LittleEndian.ReadUInt16(image, at);
            int dimensions = LittleEndian.ReadUInt16(image, at + 2);
            int centres = LittleEndian.ReadUInt16(image, at + 4);
            int outputs = LittleEndian.ReadUInt16(image, at + 6);
            bool isAlerts = classifier == 0;
            int frameInputs = isAlerts ? FrameFeatures.AlertInputs : FrameFeatures.SpindleInputs;
            if (inputs != (isStages ? StageFeatures.Count : frameInputs)
                || (isAlerts && (dimensions != 1 || centres != 0))
                || outputs != (isStages ? StageClassifier.Stages : 1)
                || dimensions == 0 || dimensions > inputs || centres > MaxImageBytes
                || (isStages && LittleEndian.ReadInt16(image, at + 8) < 0))
            {
                return ImageFault.WrongShape;
            }

            if (!isStages && SvmEvaluator.Cost(inputs, dimensions, centres, outputs) > MaxFrameClassifierCost)
            {
                return ImageFault.TooSlow;
            }

            at += ShapeBytes + (2 * QuantizedSvm.CountParameters(inputs, dimensions, centres, outputs));
        }

        int points = at + 2 > end ? 0 : LittleEndian.ReadUInt16(image, at);
        return points > 0 && points <= AlertCurve.MaxPoints && at + 2 + (2 * points * AlertCurve.PointWords) == end
            ? ImageFault.None
            : ImageFault.WrongShape;
    }

    private static QuantizedSvm Unpack(byte[] image, ref int at)
    {
        int inputs = LittleEndian.ReadUInt16(image, at);
        int dimensions = LittleEndian.ReadUInt16(image, at + 2);
        int centres = LittleEndian.ReadUInt16(image, at + 4);
        int outputs = LittleEndian.ReadUInt16(image, at + 6);
        int calibration = LittleEndian.ReadInt16(image, at + 8);
        at += ShapeBytes;
        short[] parameters =
            ReadWords(image, ref at, QuantizedSvm.CountParameters(inputs, dimensions, centres, outputs));
        return new QuantizedSvm(inputs, dimensions, centres, outputs, calibration, parameters);
    }

    private static short[] ReadWords(byte[] image, ref int at, int count)
    {
        short[] words = new short[count];
        for (int i = 0; i < count; i++, at += 2)
        {
            words[i] = (short)LittleEndian.ReadInt16(image, at);
        }

        return words;
    }
}
