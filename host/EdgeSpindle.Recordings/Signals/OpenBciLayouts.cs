using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>The text files of OpenBCI boards. Each row is a packet counter, the channels, then other columns.</summary>
internal static partial class OpenBciLayouts
{
    /// <summary>OpenBCI scales by 2^23 - 1, at the gain of 24 that its boards start with.</summary>
    public const double MicrovoltsPerCode = 4.5e6 / 24 / 8_388_607;

    private const int PacketBytes = 33;
    private const string UsualRate = "Give --rate if the board was set to another.";

    /// <summary>Null if the file is none of them.</summary>
    public static TextLayout? Find(TextHead head) => SdCard(head) ?? Capture(head) ?? Gui(head) ?? BrainFlow(head);

    private static TextLayout? SdCard(TextHead head)
    {
        List<TextRow> data = head.Rows.FindAll(row => row.Width >= 9 && HexRow().IsMatch(row.Text));
        if (2 * data.Count <= head.Rows.Count)
        {
            return null;
        }

        int channels = data.Max(row => row.Width) >= 17 ? 16 : 8;
        return new TextLayout("OpenBCI SD card", data[0].Line, Channels(channels))
        {
            RateHz = 250,
            Assumption = $"an SD card file gives no rate or gain, so 250 Hz and gain 24 are assumed. {UsualRate}",
            IsPacketLog = true,
            Coding = CellCoding.HexCode,
        };
    }

    /// <summary>Whether a row whose counter is in this column ends as a Cyton packet must, with 0xC0 to 0xC6.</summary>
    public static bool HasStopByte(CellSplitter cells, int counterColumn) =>
        cells[counterColumn + PacketBytes - 2] is ['C' or 'c', >= '0' and <= '6'];

    /// <summary>A serial terminal's dump: one packet on each line, perhaps after the time of its arrival.</summary>
    private static TextLayout? Capture(TextHead head)
    {
        List<TextRow> data = head.Rows.FindAll(row => row.Width >= PacketBytes && PacketRow().IsMatch(row.Text));
        if (2 * data.Count <= head.Rows.Count)
        {
            return null;
        }

        int counter = data[0].Width - PacketBytes + 1;
        TextColumn[] columns =
            [.. Channels(8).Select(column => column with { Index = counter + (3 * column.Index) - 2 })];
        return new TextLayout("Cyton packet capture", data[0].Line, columns)
        {
            RateHz = 250,
            Assumption = $"packets give no rate or gain, so 250 Hz and gain 24 are assumed. {UsualRate}",
            IsPacketLog = true,
            CounterColumn = counter,
            TimeColumn = ClockText.TryParse(data[0][counter - 2], out _, out _) ? counter - 2 : -1,
            TimeUnitSeconds = 1,
            Coding = CellCoding.HexByte,
        };
    }

    private static TextLayout? Gui(TextHead head)
    {
        string comments = string.Join('\n', head.Comments);
        if (!GuiTitle().IsMatch(comments))
        {
            return null;
        }

        List<TextRow> data = TextLayout.DataRows(head);
        TextRow first = data[0];
        string[] names = head.Rows.LastOrDefault(row => row.Line < first.Line)?.Cells ?? [];
        int clock = Array.FindIndex(first.Cells, cell => ClockText.TryParse(cell, out _, out _));
        int unix =
            Array.FindLastIndex(first.Cells, cell => head.TryNumber(cell, out double value) && IsUnixTime(value));

        TextColumn[] columns = [.. names.Index()
            .Where(name => name.Item.StartsWith("EXG", StringComparison.OrdinalIgnoreCase))
            .Select(name => new TextColumn(name.Index, Refusal.Printable(name.Item), "uV"))];
        if (columns.Length == 0)
        {
            // The oldest layouts give no count: 4, 8 or 16 channels come before up to three auxiliary values.
            int numbers = clock < 0 ? first.Width - 1 : clock - 1;
            int count = int.TryParse(ChannelCount().Match(comments).Groups[1].ValueSpan, out int given) ? given
                : numbers >= 16 ? 16
                : numbers >= 8 ? 8
                : 4;
            columns = Channels(Math.Min(count, numbers));
        }

        double? stated = TextLayout.StatedRate(comments);
        double unixTime = head.TryNumber(first[unix], out double time) ? time : 0;
        return new TextLayout("OpenBCI GUI text", first.Line, columns)
        {
            RateHz = stated ?? 250,
            Assumption = stated is null ? $"the file gives no rate, so 250 Hz is assumed. {UsualRate}" : null,
            Start = ClockText.TryParse(first[clock], out double seconds, out DateTime? date)
                ? ClockText.On(date ?? (unixTime > 0 ? LocalDate(unixTime, seconds) : null), seconds)
                : null,
            CounterColumn = Math.Max(0, Array.FindIndex(names, name => ColumnName.Key(name) == "sampleindex")),
            TimeColumn = unixTime > 0 ? unix : clock,
            TimeUnitSeconds = unixTime > 1e11 ? 1e-3 : 1,
            IsPacketLog = true,
        };
    }

    /// <summary>No header: the number of columns tells the board, and the last but one is Unix time.</summary>
    private static TextLayout? BrainFlow(TextHead head)
    {
        TextRow? first = head.Rows.Take(8).FirstOrDefault(row => row.Width > 4);
        if (first is null || !first.Cells[..first.Width].All(head.IsNumber)
            || !(head.TryNumber(first[0], out double counter) && counter is >= 0 and < 256 && double.IsInteger(counter))
            || !(head.TryNumber(first[first.Width - 2], out double time) && IsUnixTime(time) && time < 1e11))
        {
            return null;
        }

        (string? board, int channels, double? rateHz) = first.Width switch
        {
            24 => ("Cyton", 8, 250),
            32 => ("Cyton with Daisy", 16, 125),
            15 => ("Ganglion", 4, 200),
            _ => ((string?)null, first.Width - 3, (double?)null),
        };
        return new TextLayout("BrainFlow CSV", first.Line, Channels(channels))
        {
            RateHz = rateHz,
            Assumption = board is null
                ? null
                : $"the columns are those of a {board}, so {rateHz} Hz is assumed. {UsualRate}",
            TimeColumn = first.Width - 2,
            TimeUnitSeconds = 1,
            IsPacketLog = true,
        };
    }

    private static bool IsUnixTime(double value) => value is (> 1e9 and < 4e9) or (> 1e12 and < 4e12);

    /// <summary>The date on the recorder's wall, taking its time zone to be within 12 h of Greenwich.</summary>
    private static DateTime LocalDate(double unixTime, double clockSeconds) => DateTime.SpecifyKind(
        DateTime.UnixEpoch.AddDays(
            Math.Round(((unixTime > 1e11 ? unixTime / 1000 : unixTime) - clockSeconds) / ClockText.DaySeconds)),
        DateTimeKind.Unspecified);

    /// <summary>Unnamed channels get the names that the GUI gives them today.</summary>
    private static TextColumn[] Channels(int count) =>
        [.. Enumerable.Range(0, Math.Max(0, count)).Select(n => new TextColumn(n + 1, $"EXG Channel {n}", "uV"))];

    [GeneratedRegex("^[0-9A-F]{2}( [0-9A-F]{6}){8}", RegexOptions.IgnoreCase)]
    private static partial Regex HexRow();

    [GeneratedRegex(@"\bA0( [0-9A-F]{2}){31} C[0-6]$", RegexOptions.IgnoreCase)]
    private static partial Regex PacketRow();

    [GeneratedRegex("^(OpenBCI Raw|OBCI )", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex GuiTitle();

    [GeneratedRegex("Number of channels *= *([0-9]{1,3})", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();
}
