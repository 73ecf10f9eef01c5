using EdgeSpindle.Core;
using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>A sound frame, with its own copy of the payload.</summary>
internal sealed record ReceivedFrame(int Version, FrameType Type, int Tag, byte[] Payload)
{
    /// <summary>A 32-bit word of the payload.</summary>
    public int this[int word] => 4 * (word + 1) <= Payload.Length
        ? LittleEndian.ReadInt32(Payload, 4 * word)
        : throw new InvalidDataException("The board sent too short a message. Update its firmware and this tool.");

    /// <summary>A word that older firmware does not send; 0 in its place.</summary>
    public int Later(int word) => 4 * (word + 1) <= Payload.Length ? this[word] : 0;

    /// <summary>Takes the decoder's next frame; null when it needs more bytes.</summary>
    public static ReceivedFrame? Take(FrameDecoder decoder)
    {
        while (!decoder.NeedsBytes)
        {
            if (decoder.FindSlice(Frame.MaxBytes))
            {
                byte[] payload = decoder.Bytes.AsSpan(decoder.PayloadStart, decoder.PayloadBytes).ToArray();
                return new ReceivedFrame(decoder.Version, (FrameType)decoder.Type, decoder.Tag, payload);
            }
        }

        return null;
    }
}
