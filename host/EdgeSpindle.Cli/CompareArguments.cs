using System.CommandLine;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods;
using EdgeSpindle.Methods.Comparison;

namespace EdgeSpindle.Cli;

/// <summary>What the comparisons of all tasks have in common.</summary>
internal sealed class CompareArguments
{
    private readonly Option<string[]> _methods = new("--method")
    {
        Description = "A method to put beside the device model; may be repeated. Default: all that take the list.",
    };

    private readonly Option<int> _folds = ListArguments.FoldsOption();
    private readonly Option<string> _output = OutOption.Folder("The folder for the tables and the plots.");

    public CompareArguments(Command command, ModelTask task)
    {
        command.Add(_methods.AcceptOnlyFromAmong(ListArguments.MethodNames(task)));
        command.Add(_folds);
        command.Add(_output);
        List = new ListArguments(command, task, hasOneMethod: false);
    }

    public ListArguments List { get; }

    public static T Run<T>(string name, Func<IProgress<double>, T> run)
    {
        using var progress = new ProgressLine($"Cross-validating {name}");
        return run(progress);
    }

    public bool NamesMethods(ParseResult parsed) => parsed.GetValue(_methods) is [_, ..];

    public IEnumerable<IMethod> Methods(ParseResult parsed) => NamesMethods(parsed)
        ? parsed.GetValue(_methods)!.Distinct().Select(MethodCatalog.Find).OfType<IMethod>()
        : MethodCatalog.For(List.Task);

    public int Folds(ParseResult parsed) => parsed.GetValue(_folds);

    public string PrepareFolder(ParseResult parsed, RecordingList list)
    {
        string folder = parsed.GetRequiredValue(_output);
        ComparisonFiles.Prepare(folder, list.Path);
        return folder;
    }
}
