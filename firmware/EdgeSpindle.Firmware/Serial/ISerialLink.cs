namespace EdgeSpindle.Firmware.Serial;

/// <summary>The line to the host: 115200 baud, 8N1. No call waits or throws, whether a host is there or not.</summary>
public interface ISerialLink
{
    /// <summary>Takes up to <paramref name="count"/> bytes that have arrived, and returns how many.</summary>
    int Read(byte[] buffer, int offset, int count);

    /// <summary>Sends as many of the bytes as it can take at once, which may be none, and returns how many.</summary>
    int Write(byte[] buffer, int offset, int count);
}
