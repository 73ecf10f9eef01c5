using System.CommandLine;
using EdgeSpindle.Benchmarks;

IBenchmark[] cases =
[
    .. typeof(IBenchmark).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!).OrderBy(found => found.Name),
];
var names = new Argument<string[]>("case") { Description = "The cases to run, or all. None lists them." };
names.AcceptOnlyFromAmong([.. cases.Select(found => found.Name), "all"]);
var runs = new Option<int>("--runs") { Description = "Runs for each median.", DefaultValueFactory = _ => 3 };
var tool = new Option<string>("--tool") { Description = "An installed edgespindle to measure, not the built one." };
var python = new Option<string>("--python") { Description = "A Python that has YASA installed, to compare with." };
var root = new RootCommand("Measures time and memory.") { names, runs, tool, python };
root.SetAction(parsed =>
{
    string[] chosen = parsed.GetValue(names) ?? [];
    using var bench = new Bench(Math.Max(1, parsed.GetValue(runs)), parsed.GetValue(tool), parsed.GetValue(python));
    int status = 0;
    foreach (IBenchmark benchmark in cases)
    {
        bool isChosen = chosen.Contains(benchmark.Name) || chosen.Contains("all");
        if (isChosen || chosen.Length == 0)
        {
            Console.WriteLine($"{benchmark.Name}: {benchmark.Description}");
        }

        try
        {
            if (isChosen)
            {
                benchmark.Run(bench);
            }
        }
        catch (IOException failure)
        {
            Console.Error.WriteLine($"error: {failure.Message}");
            status = 1;
        }
    }

    return status;
});
return root.Parse(args).Invoke();
