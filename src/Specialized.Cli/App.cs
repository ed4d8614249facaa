using System.CommandLine;
using Specialized.Cli.Commands;
using Specialized.Cli.Input;

namespace Specialized.Cli;

/// <summary>Picks the verb, and turns whatever goes wrong into one line and an exit status.</summary>
internal static class App
{
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>The signal's number is added to this.</summary>
    public const int Interrupted = 128;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command(
            "specialized",
            "Simulates noisy travelling waves, and predicts their speed, wandering and loss of diversity."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            RunCommand.Rates(terminal),
            RunCommand.Genealogies(terminal),
            new TheoryCommand(terminal),
            new PhaseCommand(terminal),
            new YeastCommand(terminal),
            new Reproduce.ReproduceCommand(terminal),
            new ReportCommand(terminal),
            new MergeCommand(terminal),
            new SlurmCommand(terminal),
            new VerifyCommand(terminal),
            new ModelsCommand(terminal),
            new KernelsCommand(terminal),
        };

        try
        {
            ParseResult parsed = root.Parse(
                WithHelpSpelledOut(args),
                new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null }
            );
            ParseErrors.Throw(parsed);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (BadInputException exception)
        {
            return Fail(terminal, exception.Message, BadInput);
        }
        catch (OperationCanceledException)
        {
            return Fail(
                terminal,
                "Interrupted. With a result folder, the same command continues from here.",
                Interrupted
            );
        }
        catch (Exception exception)
            when (exception
                    is ConvergenceException
                        or IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
                        or OutOfMemoryException
            )
        {
            return Fail(terminal, exception.Message, Failed);
        }
    }

    private static string[] WithHelpSpelledOut(string[] args) =>
        args switch
        {
            [] => ["--help"],
            ["help", .. string[] verb] => [.. verb, "--help"],
            _ => args,
        };

    private static int Fail(Terminal terminal, string message, int status)
    {
        terminal.Error.WriteLine($"error: {message.ReplaceLineEndings(" ")}");
        return status;
    }
}
