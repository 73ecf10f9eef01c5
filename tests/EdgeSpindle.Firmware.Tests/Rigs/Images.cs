using EdgeSpindle.Analysis;
using EdgeSpindle.Core;

namespace EdgeSpindle.Rigs;

internal static class Images
{
    /// <summary>The shipped image with its last parameter changed: sound, and of another identity.</summary>
    public static byte[] Variant(int number)
    {
        byte[] image = ShippedModels.Image;
        image[^(DeviceModel.ChecksumBytes + 2)] ^= (byte)number;
        return Sealed(image);
    }

    public static byte[] Sealed(byte[] image)
    {
        int end = image.Length - DeviceModel.ChecksumBytes;
        LittleEndian.WriteInt32(image, end, Crc32.Append(0, image, 0, end));
        return image;
    }

    public static int Checksum(this byte[] image) =>
        BitConverter.ToInt32(image, image.Length - DeviceModel.ChecksumBytes);
}
