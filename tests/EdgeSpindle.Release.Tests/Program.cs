using EdgeSpindle.Release.Tests.Api;
using EdgeSpindle.Release.Tests.CommandLine;
using EdgeSpindle.Release.Tests.Stored;
using EdgeSpindle.Release.Tests.Wire;

namespace EdgeSpindle.Release.Tests;

/// <summary>Records what a built release does, in a new folder. It never writes over an earlier record.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments is not [string build])
        {
            Console.Error.WriteLine("Give the folder that holds the release's edgespindle.dll.");
            return 2;
        }

        var tool = new Tool(Path.GetFullPath(build));
        string version = tool.Succeeds("--version").Split('+')[0].Trim();
        string folder = Releases.File(version, ".");
        if (Directory.Exists(folder))
        {
            Console.Error.WriteLine($"{version} is recorded already. Give a new release a new version.");
            return 1;
        }

        using var lab = new Lab();
        using var board = new TempFolder();
        string[] types = [.. TypeShapes.Of(tool.Folder)];
        string[] usage = [.. Usage.Of(tool)];
        Run[] jobs = lab.RunAll(tool, Jobs.All);
        Scene[] scenes = WireRecorder.Record(tool, lab, board.Root);

        Directory.CreateDirectory(Path.Combine(folder, Releases.Storage));
        File.WriteAllLines(Path.Combine(folder, Releases.Types), types);
        File.WriteAllLines(Path.Combine(folder, Releases.Usage), usage);
        File.WriteAllLines(Path.Combine(folder, Releases.Outputs), jobs.SelectMany(job => job.Lines()));
        File.WriteAllLines(Path.Combine(folder, Releases.Wire), scenes.SelectMany(scene => scene.Lines()));
        foreach (string file in Directory.GetFiles(board.Root, "*.esb"))
        {
            File.Copy(file, Path.Combine(folder, Releases.Storage, Path.GetFileName(file)));
        }

        GoldenFiles.PinNewOnes();
        foreach (Run run in jobs.Concat(scenes.Select(scene => scene.Run)).Where(run => run.Error.Contains("error:")))
        {
            Console.Error.WriteLine($"Check that '{run.Command}' is meant to fail:\n{run.Error}");
        }

        return 0;
    }
}
