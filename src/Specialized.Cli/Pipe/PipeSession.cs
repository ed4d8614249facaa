using System.CommandLine;
using Specialized.Reports;

namespace Specialized.Cli.Pipe;

/// <summary>
/// `specialized --pipe`, through which the Python and R packages call. It reads one request, and works until that is
/// done or its input ends. So a caller can stop it on every system, and one that dies leaves no process behind.
/// </summary>
internal static class PipeSession
{
    public const string Flag = "--pipe";

    public static int Run(TextReader input, TextWriter output, CancellationTokenSource interruption)
    {
        var pipe = new PipeWriter(output);
        PipeRequest request;
        try
        {
            request = PipeRequest.Read(input.ReadLine());
        }
        catch (BadInputException exception)
        {
            pipe.Send("error", exception.Message);
            return App.BadInput;
        }

        Terminal terminal = new PipeTerminal(pipe, request.Scratch)
        {
            IsInteractive = request.Interactive,
            Cancellation = interruption.Token,
        };
        new Thread(() => CancelWhenTold(input, interruption)) { IsBackground = true }.Start();
        string[] CommandLine(Command root)
        {
            // These two serve only the packages, and so are no verbs of the command.
            Command[] own = [new PlotVerb(terminal), new OptionsVerb(pipe, root)];
            if (Array.Find(own, verb => verb.Name == request.Verb) is { } asked)
            {
                root.Subcommands.Add(asked);
            }

            return request.CommandLine(root);
        }

        return App.Run(CommandLine, terminal, help: pipe);
    }

    /// <summary>A second line stops the work too, in case another process has inherited the caller's end.</summary>
    private static void CancelWhenTold(TextReader input, CancellationTokenSource interruption)
    {
        try
        {
            input.ReadLine();
            interruption.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The work was over first.
        }
    }
}
