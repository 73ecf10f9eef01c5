using System.CommandLine;

namespace EdgeSpindle.Cli;

/// <summary>Runs a command line and turns its outcome into a message and an exit status.</summary>
internal static class CommandRunner
{
    public const int Failed = 1;
    public const int WrongUsage = 2;

    public static int Run(RootCommand root, string[] arguments)
    {
        // A file name may begin with @, so there are no response files.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string problem = parsed.UnmatchedTokens is [string token, ..]
                ? $"'{token}' is not a command, option or argument here."
                : parsed.Errors[0].Message;
            Console.Error.WriteLine($"error: {problem} Add --help to see the usage.");
            return WrongUsage;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception exception) when (UserFault(exception) is { } fault)
        {
            Console.Error.WriteLine($"error: {fault.Message}");
            return Failed;
        }
    }

    /// <summary>The exception whose message is meant for the user, or null for a bug, which keeps its stack.</summary>
    public static Exception? UserFault(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } first } => UserFault(first),
        InvalidDataException or IOException or UnauthorizedAccessException or TimeoutException
            or PlatformNotSupportedException => exception,
        _ => null,
    };
}
