namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class SpindleMethodsBenchmark : IBenchmark
{
    private static readonly string[] Methods =
        ["device-svm", "amplitude-svm", "dct-svm", "dwt-svm", "aar-svm", "dct-rank-svm", "melm-grbf", "elm-rbf"];

    public string Name => "spindle-methods";

    public string Description => "each spindle method: training on DREAMS, and analysing 8 synthetic hours";

    public void Run(Bench bench)
    {
        string model = bench.Folder["model.json"];
        string night = bench.Night(8);
        foreach (string method in Methods)
        {
            bench.Report($"{method}, train", () => bench.MeasureTool(
                "train", "spindles", Repository.File("models/spindles.csv"), "--data", Repository.Data(),
                "--method", method, "--out", model));
            bench.Report($"{method}, analyze", () => bench.MeasureTool(
                "analyze", night, "--model", model, "--no-report", "--out", bench.Folder["results"]));
        }
    }
}
