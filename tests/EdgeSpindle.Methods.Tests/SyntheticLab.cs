using EdgeSpindle.Core;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Recordings.Synthetic;
using static System.FormattableString;

namespace EdgeSpindle.Methods.Tests;

/// <summary>Three synthetic subjects, P1 to P3, with four minutes of N2 each: for the plumbing, not accuracy.</summary>
public sealed class SyntheticLab : IDisposable
{
    public SyntheticLab()
    {
        string list = Folder.Write("list.csv", "recording,scoring,subject\n" + string.Concat(
            Enumerable.Range(1, 3).Select(n =>
            {
                var night = new SyntheticNight(Enumerable.Repeat(SleepStage.N2, 8), seed: n);
                night.Save(Folder[$"night{n}.bdf"]);
                File.WriteAllLines(
                    Folder[$"marks{n}.csv"],
                    night.Spindles.Select(mark => Invariant($"{mark.StartS},{mark.EndS}")).Prepend("start_s,end_s"));
                return $"night{n}.bdf,marks{n}.csv,p{n}\n";
            })));
        List = RecordingList.Open(list, ModelTask.Spindles);
    }

    public TempFolder Folder { get; } = new();

    public RecordingList List { get; }

    public void Dispose() => Folder.Dispose();
}
