using EdgeSpindle.Analysis.Cap;
using EdgeSpindle.Methods.Cap.Study;

namespace EdgeSpindle.Methods.Tests.Cap;

/// <summary>Synthetic nights, with the differences and faults that are reported of the CAP Sleep Database.</summary>
public sealed class CapDatabaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("Fp2-F4 C3-A2 C4-A1", 512, false, "C4-A1", 0)]
    [InlineData("C3A2 C4A1", 100, true, "C4A1", 0)]
    [InlineData("C3 C4 A1 A2", 200, false, "C4-A1", 0)]
    [InlineData("F4-C4 C4-P4 C3-A2", 128, true, "C3-A2", 1)]
    [InlineData("Fp2-F4 F4-C4 C4-P4", 256, false, "C4-P4", 1)]
    public void A_night_gets_the_papers_channel_or_a_warning_and_its_phases_by_the_clock(
        string labels, int rateHz, bool isOtherDialect, string channel, int warnings)
    {
        var night = new SyntheticCap(1, 390)
        {
            Labels = labels.Split(' '),
            RateHz = rateHz,
            IsOtherDialect = isOtherDialect,
        };
        night.Save(_folder["n1"]);

        CapRecording recording = Assert.Single(CapDatabase.Open(_folder.Root, [])).Recording!;

        Assert.Equal((channel, warnings), (recording.Signal.Label, recording.Notices.Count));
        Assert.Equal(
            night.Phases.Select(p => new APhase(p.StartS, p.StartS + p.LengthS, (CapClass)p.Subtype)),
            recording.Phases);
        Assert.Equal((false, true), (recording.Covers(SyntheticCap.LeadS - 1), recording.Covers(SyntheticCap.LeadS)));
    }

    [Fact]
    public void A_folder_tells_what_it_skips_and_why()
    {
        Array.ForEach(["n1", "n2", "n3", "n4", "n5", "n6"], name => new SyntheticCap(1, 150).Save(_folder[name]));
        new SyntheticCap(2, 420) { HeaderTime = "00.01.00" }.Save(_folder["n10"]);
        File.Delete(_folder["n3.txt"]);
        File.Delete(_folder["n4.edf"]);
        File.AppendAllText(_folder["n5.txt"], "S2\t00:0");
        File.WriteAllLines(_folder["n6.txt"], File.ReadAllLines(_folder["n6.txt"]).Where(l => !l.Contains("MCAP")));
        Array.ForEach(["n1.edf.st", "RECORDS", "SHA256SUMS.txt", "._n1.edf"], name => _folder.Write(name, "other"));

        DatabaseEntry[] entries = CapDatabase.Measure(CapDatabase.Open(_folder.Root, []));

        string[] reasons =
            ["copy of n1.edf", "no n3.txt", "no such file", "not a time", "no A phase", "clock is wrong"];
        Assert.Equal((7, 120), (entries.Length, entries[0].Night!.Seconds.Length));
        Assert.All(reasons, (reason, i) => Assert.Contains(reason, entries[i + 1].SkipReason));
        Assert.Equal(["n2.edf", "n10.edf"], CapDatabase.Open(_folder.Root, ["n1?", "N2"]).Select(entry => entry.Name));
    }

    [Fact]
    public void A_list_can_mend_a_clock_and_refuses_a_bad_row()
    {
        var night = new SyntheticCap(2, 420) { HeaderTime = "00.01.00" };
        night.Save(_folder["n"]);
        DatabaseEntry[] Open(string offset) => CapDatabase.Open(
            _folder.Write("list.csv", $"recording,scoring,subject,scoring_offset_s\nn.edf,n.txt,p,{offset}\n"), []);

        Assert.Equal(night.Phases[0].StartS, Open("30")[0].Recording!.Phases[0].StartS);
        Assert.Contains("column scoring_offset_s", Assert.Throws<InvalidDataException>(() => Open("")).Message);
    }

    public void Dispose() => _folder.Dispose();
}
