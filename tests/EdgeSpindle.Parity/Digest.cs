namespace EdgeSpindle.Parity;

/// <summary>FNV-1a's step. A CRC over frames that end in their own CRC would show only their lengths.</summary>
internal static class Digest
{
    public static int Add(int digest, byte[] bytes, int offset, int count)
    {
        for (int end = offset + count; offset < end; offset++)
        {
            digest = (digest ^ bytes[offset]) * 16_777_619;
        }

        return digest;
    }
}
