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
    /// Plays the recorded signal if one is loaded beside the program, and else the synthetic one. That is then played
    /// again with raw streaming, as a derivation and both, for their last lines: the firmware has a way for each.
    /// </summary>
    public static ArrayList Play()
    {
        Signal recorded = new RecordedSignal();
        ArrayList lines = new Rig(recorded.Length > 0 ? recorded : new SyntheticSignal(), 0, false).Run();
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
