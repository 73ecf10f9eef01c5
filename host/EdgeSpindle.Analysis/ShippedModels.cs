using EdgeSpindle.Core;

namespace EdgeSpindle.Analysis;

/// <summary>The image in models/, which is built into this assembly.</summary>
public static class ShippedModels
{
    /// <summary>A fresh copy of its bytes.</summary>
    public static byte[] Image
    {
        get
        {
            using var reader =
                new BinaryReader(typeof(ShippedModels).Assembly.GetManifestResourceStream("edgespindle.esm")!);
            return reader.ReadBytes(DeviceModel.MaxImageBytes);
        }
    }

    public static DeviceModel Model => ModelImage.Load(Image, "The shipped image");
}
