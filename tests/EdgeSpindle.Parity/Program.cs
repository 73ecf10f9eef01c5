using System;

namespace EdgeSpindle.Parity;

public static class Program
{
    /// <summary>Plays the recorded signal if one is loaded beside the program, and else the synthetic one.</summary>
    public static void Main()
    {
        Signal recorded = new RecordedSignal();
        foreach (object line in new Rig(recorded.Length > 0 ? recorded : new SyntheticSignal(), 1).Run())
        {
            Console.WriteLine((string)line);
        }
    }
}
