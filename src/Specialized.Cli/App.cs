using System.CommandLine;
using System.CommandLine.Help;
using Specialized.Cli.Input;
using Specialized.Cli.Verbs;
using Specialized.Reports;

namespace Specialized.Cli;

/// <summary>Picks the verb, and turns whatever goes wrong into one line and an exit status.</summary>
internal static class App
{
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>The signal's number is added to this.</summary>
    public const int Interrupted = 128;

    /// <param name="args">The command line.</param>
    /// <param name="terminal">Shows the work.</param>
    /// <param name="help">Gets the help and the version.</param>
    public static int Run(string[] args, Terminal terminal, TextWriter help) =>
        Run(_ => WithHelpSpelledOut(args), terminal, help);

    /// <summary>The same, for a command line that is made from the verbs' own options.</summary>
    public static int Run(Func<Command, string[]> commandLine, Terminal terminal, TextWriter help)
    {
        bool canContinue = false;
        try
        {
            var parsing = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
            Command root = Root(terminal);
            ParseResult parsed = root.Parse(commandLine(root), parsing);
            ParseErrors.Throw(parsed);
            canContinue = parsed.CommandResult.Command is RunVerb or ReproduceVerb;
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = help,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (BadInputException exception)
        {
            return Fail(terminal, exception.Message, BadInput);
        }
        catch (UnfinishedException exception)
        {
            return Fail(terminal, exception.Message, Interrupted);
        }
        catch (OperationCanceledException)
        {
            string advice = canContinue ? " With a result folder, the same command continues from here." : "";
            return Fail(terminal, $"Interrupted.{advice}", Interrupted);
        }
        catch (OutOfMemoryException)
        {
            string advice = canContinue ? " With a result folder, the same command then continues from here." : "";
            return Fail(terminal, $"The memory ran out. Allow more, or use fewer threads.{advice}", Failed);
        }
        catch (Exception exception)
            when (exception
                    is ConvergenceException
                        or IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
            )
        {
            return Fail(terminal, exception.Message, Failed);
        }
    }

    private static Command Root(Terminal terminal) =>
        new(
            "specialized",
            "Simulates noisy travelling waves, and predicts their speed, wandering and loss of diversity."
        )
        {
            new HelpOption(),
            new VersionOption(),
            new RunVerb(terminal, "run", "Simulate fronts, and measure their speed, wandering and loss of diversity."),
            new RunVerb(
                terminal,
                "genealogy",
                "Trace samples of lineages back through simulated fronts, and measure their trees.",
                Protocol.Genealogy
            ),
            new RunVerb(
                terminal,
                "fixation",
                "Label fronts by position, and measure how often each position takes over.",
                Protocol.Fixation
            ),
            new RunVerb(
                terminal,
                "spread",
                "Release a few individuals, and measure how far they get and what diversity they keep.",
                Protocol.Spread
            ),
            new TheoryVerb(terminal),
            new PhaseVerb(terminal),
            new YeastVerb(terminal),
            new ReproduceVerb(terminal),
            new ReportVerb(terminal),
            new ShowVerb(terminal),
            new ExportVerb(terminal),
            new MergeVerb(terminal),
            new SlurmVerb(terminal),
            new VerifyVerb(terminal),
            new ModelsVerb(terminal),
            new KernelsVerb(terminal),
        };

    private static string[] WithHelpSpelledOut(string[] args) =>
        args switch
        {
            [] => ["--help"],
            ["help", .. string[] verb] => [.. verb, "--help"],
            _ => args,
        };

    private static int Fail(Terminal terminal, string message, int status)
    {
        terminal.Fail(message.ReplaceLineEndings(" "));
        return status;
    }
}
