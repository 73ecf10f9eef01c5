using EdgeSpindle.Core;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Release.Tests.Stored;
using EdgeSpindle.Rigs;
using static System.FormattableString;

namespace EdgeSpindle.Release.Tests.CommandLine;

/// <summary>
/// The files that recorded command lines name as ./FILE: synthetic nights, and the golden files. OUT is a fresh folder
/// for each run. Records depend on these files, so add to them rather than change them.
/// </summary>
internal sealed class Lab : IDisposable
{
    /// <summary>N2 with a gap after 20 s, which a simulated board plays.</summary>
    public const string Played = "./played.bdf";

    private const int GapStart = 20 * Sampling.RateHz, GapSamples = 100;
    private readonly TempFolder _folder = new();

    public Lab()
    {
        foreach (string golden in GoldenFiles.Formats)
        {
            File.Copy(Repository.File(golden), _folder[Path.GetFileName(golden)], overwrite: true);
        }

        byte[] other = File.ReadAllBytes(_folder["image-v1.esm"]);
        other[^(DeviceModel.ChecksumBytes + 2)] ^= 1;
        File.WriteAllBytes(_folder["other-v1.esm"], Images.Sealed(other));
        SavePlayed();
        SleepStage[] cycle = [SleepStage.Wake, SleepStage.N1, SleepStage.N2, SleepStage.N3, SleepStage.Rem];
        SaveNight("night", cycle.SelectMany(stage => Enumerable.Repeat(stage, 8)), seed: 1);
        foreach (int n in new[] { 1, 2, 3 })
        {
            SaveNight($"nap{n}", Enumerable.Repeat(SleepStage.N2, 20), n);
            SaveNight($"cycle{n}", cycle.SelectMany(stage => Enumerable.Repeat(stage, 2)), n);
            new SyntheticCap(n, 300).Save(_folder[$"n{n}"]);
        }

        SaveList("spindles.csv", n => $"nap{n}.bdf,nap{n}.csv");
        SaveList("stages.csv", n => $"cycle{n}.bdf,cycle{n}.txt");
        SaveList("cap.csv", n => $"n{n}.edf,n{n}.txt");
        string[] bands = ["a5", "d5", "d4", "d3", "d2", "d1"];
        _folder.Write("table.csv", string.Concat(bands.Select(band => $"energy_{band},entropy_{band},")) + "stage\n"
            + string.Concat(bands.Select(_ => "10000,4,")) + "N2\n");
    }

    /// <summary>The codes of <see cref="Played"/>, with those that its gap hides.</summary>
    public static int[] PlayedCodes { get; } = [.. Signals.N2.Select(microvolts => Codes.FromMicrovolts(microvolts))];

    public string PathOf(string word) => word.StartsWith("./", StringComparison.Ordinal) ? _folder[word[2..]] : word;

    public Run[] RunAll(Tool tool, IEnumerable<string> commands) =>
        [.. commands.AsParallel().AsOrdered().Select(command => Run(tool, command, OutputFacts.Of))];

    public Run Run(
        Tool tool, string command, Func<ProcessResult, string, IEnumerable<string>> describe, params string[] more)
    {
        using var output = new TempFolder();
        ProcessResult result = tool.Run(command.Split(' ')
            .Select(word => word.StartsWith("OUT", StringComparison.Ordinal) ? output.Root + word[3..] : PathOf(word))
            .Concat(more));
        return new Run(command, [.. describe(result, output.Root)]) { Error = result.Error };
    }

    public void Dispose() => _folder.Dispose();

    private void SavePlayed()
    {
        using var file = new BdfWriter(PathOf(Played), [new BdfChannel("C3")], Rig.PowerUpTime.DateTime);
        Array.ForEach(PlayedCodes[..GapStart], code => file.Write([code]));
        file.WriteGap(GapSamples);
        Array.ForEach(PlayedCodes[(GapStart + GapSamples)..], code => file.Write([code]));
    }

    private void SaveNight(string name, IEnumerable<SleepStage> stages, int seed)
    {
        var night = new SyntheticNight(stages, seed);
        night.Save(_folder[$"{name}.bdf"]);
        File.WriteAllLines(_folder[$"{name}.txt"], night.Stages.Select(stage => stage.Name()));
        File.WriteAllLines(
            _folder[$"{name}.csv"],
            night.Spindles.Select(mark => Invariant($"{mark.StartS},{mark.EndS}")).Prepend("start_s,end_s"));
    }

    private void SaveList(string name, Func<int, string> files) => File.WriteAllLines(
        _folder[name], Enumerable.Range(1, 3).Select(n => $"{files(n)},p{n}").Prepend("recording,scoring,subject"));
}
