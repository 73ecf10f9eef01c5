using System;
using System.Collections;

namespace EdgeSpindle.Parity;

public static class Program
{
    public static void Main()
    {
        foreach (object line in Play())
        {
            Console.WriteLine((string)line);
        }
    }

    /// <summary>
    /// Plays the recorded signal with stimulation if one is loaded beside the program, and else the synthetic one.
    /// That is played again with raw streaming, as a derivation and both, for their last lines: the firmware has a way
    /// for each.
    /// </summary>
    public static ArrayList Play()
    {
        Signal recorded = new RecordedSignal();
        ArrayList lines = recorded.Length > 0
            ? new Rig(recorded, 0, false, stimulates: true).Run()
            : new Rig(new SyntheticSignal(), 0, false).Run();
        if (recorded.Length == 0)
        {
            lines.Add(Last(new Rig(new SyntheticSignal(), 1, false).Run()));
            lines.Add(Last(new Rig(new SyntheticSignal(), 0, true).Run()));
            lines.Add(Last(new Rig(new SyntheticSignal(), 2, true).Run()));
        }

        return lines;
    }

    private static object? Last(ArrayList lines) => lines[lines.Count - 1];
}
