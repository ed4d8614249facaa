using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Cli.Pipe;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

/// <summary>
/// A verb of the command. It reads its options, calls the libraries, and shows the summary that comes back.
/// </summary>
internal abstract class Verb : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document instead of a table." };
    private readonly List<Option> _ofStudy = [];

    protected Verb(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        Options.Add(_json);
        SetAction(parsed =>
        {
            Summary summary = Run(parsed);
            Show(parsed, summary);
            return summary.Passed ? 0 : App.Failed;
        });
    }

    protected Terminal Terminal { get; }

    protected abstract Summary Run(ParseResult parsed);

    /// <summary>Adds an option that the verb reads itself. --json stays the last in the help.</summary>
    protected T Own<T>(T option)
        where T : Option
    {
        Options.Insert(Options.Count - 1, option);
        return option;
    }

    /// <summary>Adds options that <see cref="Apply"/> hands to a study.</summary>
    protected void AddToStudy(params IEnumerable<Option> options) => _ofStudy.AddRange(options.Select(Own));

    protected Study Apply(ParseResult parsed, Study study)
    {
        foreach (Option option in _ofStudy)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                string spelling = given.IdentifierToken?.Value ?? option.Name;
                IEnumerable<string> values = given.Tokens.Select(token => token.Value).DefaultIfEmpty("true");
                study = values.Aggregate(study, (sum, value) => sum.With(spelling, value));
            }
        }

        return study;
    }

    /// <summary>Results that could not all be written are still shown, before the complaint.</summary>
    protected Summary Measure(ParseResult parsed, ResultFolder? folder, Func<SweepResult> work)
    {
        SweepResult result;
        try
        {
            result = work();
        }
        catch (UnwrittenResultsException exception)
        {
            Show(parsed, Summary.Of(exception.Result));
            throw;
        }

        try
        {
            // A scratch folder is drawn only if its figures are asked for.
            if (folder is not null && (Terminal is not PipeTerminal pipe || pipe.Enter(folder)))
            {
                Report.Illustrate(folder, result, Terminal);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Show(parsed, Summary.Of(result));
            throw;
        }

        return Summary.Of(result);
    }

    /// <summary>A word in a folder's place that looks like an option is taken for a misspelt one.</summary>
    protected ResultFolder FolderAt(string path) =>
        path.StartsWith('-') && !Path.Exists(path) ? throw ParseErrors.Stray(path, this) : new(path);

    private void Show(ParseResult parsed, Summary summary) => Terminal.Show(summary, parsed.GetValue(_json));
}
