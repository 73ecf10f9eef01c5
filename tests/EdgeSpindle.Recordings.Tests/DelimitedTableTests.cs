namespace EdgeSpindle.Recordings.Tests;

public class DelimitedTableTests : FileTests
{
    [Theory]
    [MemberData(nameof(SavedText.Names), MemberType = typeof(SavedText))]
    public void A_list_reads_the_same_however_it_was_saved(string way)
    {
        string path = Save(SavedText.As(way, "Recording,SUBJECT,Rate Hz\nnight one,Zoë,199.5\nnight two,007,\n"));

        DelimitedTable table = DelimitedTable.Read(path, "recording", "subject");

        Assert.Equal(
            [("night one", "Zoë", 199.5, ""), ("night two", "007", null, "")],
            table.Rows.Select(row => (row["recording"], row["subject"], row.Number("rate_hz"), row["absent"])));
    }

    [Fact]
    public void Quoted_cells_may_hold_delimiters_quotes_and_line_breaks()
    {
        DelimitedTable table =
            DelimitedTable.Read(Save("a,b\n\"1,2\",\"say \"\"hi\"\"\"\n\"two\nlines\",x\ny,z\n"), "a");

        Assert.Equal([(2, "1,2", "say \"hi\""), (3, "two lines", "x"), (5, "y", "z")],
            table.Rows.Select(row => (row.Line, row["a"], row["b"])));
    }

    [Theory]
    [InlineData("0.5", "1,234.5", 1234.5)]
    [InlineData("0,5", "1.234,5", 1234.5)]
    [InlineData("0,5", "1.234", 1234)]
    [InlineData("0.5", "1,234", 1234)]
    [InlineData("0,5", "1,234", 1.234)]
    [InlineData("1.7e+05", "1,234", 1.234)]
    [InlineData("0,5", "1\u00A0234,5", 1234.5)]
    [InlineData("0.5", "−2.5E+2", -250)]
    public void The_other_cells_settle_what_a_number_means(string other, string cell, double expected) =>
        Assert.Equal(expected, DelimitedTable.Read(Save($"a;b\n{other};{cell}\n"), "b").Rows[0].Number("b"));

    [Theory]
    [InlineData("\"3,855\"", 1.234)]
    [InlineData("855", 1234)]
    public void Between_commas_a_quoted_comma_is_decimal_only_if_its_whole_column_has_one(string other, double expected)
    {
        DelimitedTable table = DelimitedTable.Read(Save($"a,b\nx,{other}\ny,\"1,234\"\n"), "b");

        Assert.Equal(expected, table.Rows[1].Number("b"));
    }

    [Fact]
    public void A_legacy_byte_does_not_spoil_the_UTF8_around_it() => Assert.Equal(
        ["Zoë", "René"], DelimitedTable.Read(Save([.. "a\nZoë\nRen"u8, 0xE9]), "a").Rows.Select(row => row["a"]));

    [Theory]
    [InlineData("a,c\n1,2\n", "line 1: the header lacks b")]
    [InlineData("a,b,B\n1,2,3\n", "two columns")]
    [InlineData("a,b\n1,2\n\n1,2,3\n", "line 4: there are 3 cells")]
    [InlineData("a,b\n1,2\n1,\"2\n", "line 3: a quotation mark")]
    [InlineData("a,b\n\n1,many\n", "line 3: b is 'many'")]
    public void Errors_name_the_line(string text, string expected) =>
        Assert.Contains(
            expected, Refused(() => DelimitedTable.Read(Save(text), "a", "b").Rows.Sum(row => row.Number("b"))!));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_wavelet_table_is_recognised_with_or_without_stages(bool hasStages)
    {
        string names = string.Join(',', WaveletTable.Bands.Select(band => $"entropy_{band},energy_{band}"));
        string row = "1,10,2,20,3,30,4,40,5,50,6,6e+01";
        string path = Save(hasStages ? $"stage,{names}\nN2,{row}\nREM,{row}\n" : $"{names}\n{row}\n{row}\n");

        WaveletTable table = WaveletTable.Read(path);

        Assert.Equal(InputKind.WaveletTable, InputFile.Identify(path));
        Assert.Equal([10, 20, 30, 40, 50, 60], table.Epochs[1].Energies);
        Assert.Equal([1, 2, 3, 4, 5, 6], table.Epochs[1].Entropies);
        Assert.Equal(hasStages ? "N2 REM" : "? ?", Names(table.Epochs.Select(epoch => epoch.Stage)));
        if (hasStages)
        {
            Assert.Equal("N2 REM", Names(Scoring.Read(path).Stages));
        }
        else
        {
            Assert.Contains("no stage column", Refused(() => Scoring.Read(path)));
        }
    }
}
