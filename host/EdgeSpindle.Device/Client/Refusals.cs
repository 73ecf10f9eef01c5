using EdgeSpindle.Core.Protocol;

namespace EdgeSpindle.Device;

/// <summary>A board's refusals and troubles in words: the cause, and the way out.</summary>
internal static class Refusals
{
    public static IOException Explain(string port, ReceivedFrame reply) => new(reply.Version != Frame.WireVersion
        ? $"The board on {port} speaks protocol {reply.Version}, and this tool {Frame.WireVersion}. "
            + "Update the older one."
        : $"The board on {port} {Describe((Refusal)reply[0])}")
    {
        Data = { [nameof(Refusal)] = (Refusal)reply[0] },
    };

    public static bool Was(IOException failure, Refusal refusal) => refusal.Equals(failure.Data[nameof(Refusal)]);

    public static string Describe(Refusal refusal) => refusal switch
    {
        Refusal.NoModel => "holds no model. Give it one with 'edgespindle flash'.",
        Refusal.NoConverter => "gets no proper answer from its ADS1299. Check the converter's supplies and SPI wiring.",
        Refusal.Forgotten => "restarted in the middle of this. Check its battery, and repeat the command.",
        Refusal.StorageFailed => "could not read or write its storage. It keeps its model and settings; try again.",
        Refusal.NoPreviousModel => "holds no earlier model to go back to. Flash the image that you want.",
        Refusal.NoSuchNight => "no longer holds that night. Repeat the download.",
        Refusal.NightUnread => "will not erase a night that has not been read to its end. Repeat the download.",
        Refusal.TooFewChannels => "has fewer channels than its settings ask for. Lower 'device configure --channels'.",
        _ => "does not understand this command. Update its firmware and this tool to the same version.",
    };

    public static IEnumerable<string> Describe(BoardTroubles troubles) => new (BoardTroubles Trouble, string Text)[]
    {
        (BoardTroubles.LogFull, "The board's storage is full, so it detects but logs no more. "
            + "Make room with 'edgespindle download --erase'."),
        (BoardTroubles.LogFailed, "The board's storage failed, so its latest night is not logged to the end."),
        (BoardTroubles.ConverterSilent, "The converter stopped, and the board is restarting it. If that repeats, "
            + "check its supplies and wiring."),
        (BoardTroubles.Overloaded, "The board was overloaded in its latest night. It sheds raw samples first, then "
            + "alerts, then stretches of signal. Try 'monitor --no-raw', and see 'edgespindle device bench'."),
        (BoardTroubles.BatteryLow, "The board's battery is spent, which ends any night. Charge it."),
    }.Where(entry => troubles.HasFlag(entry.Trouble)).Select(entry => entry.Text);
}
