using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class ReproduceVerb : Verb
{
    private readonly Argument<string[]> _figures = new("figure")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "1 to 6, or S1 to S9. [default: all fifteen]",
    };
    private readonly Option<string> _out;
    private readonly Option<bool> _quick;
    private readonly Option<string> _shard;
    private readonly Option<bool> _dryRun;

    public ReproduceVerb(Terminal terminal)
        : base(terminal, "reproduce", "Compute and draw the figures of the paper, from studies that you can edit.")
    {
        Arguments.Add(_figures);
        _out = Own(
            StudyOptions.Text(
                "--out",
                "DIR",
                "The folder for the studies, their results and the figures. The same command resumes."
            )
        );
        _quick = Own(
            new Option<bool>("--quick")
            {
                Description = "Fewer points and larger errors. A later full run reuses the work.",
            }
        );
        AddToStudy(StudyOptions.Seed(byDefault: "the studies', which is 1"), StudyOptions.Threads());
        _shard = Own(
            StudyOptions.Text(
                "--shard",
                "I/K",
                "Run part I of K, counted from 0. Afterwards the command without it draws."
            )
        );
        _dryRun = Own(
            new Option<bool>("--dry-run")
            {
                Description = "Print the studies and their estimated core-time, and run nothing.",
            }
        );
    }

    protected override Summary Run(ParseResult parsed)
    {
        string[] figures = parsed.GetValue(_figures) ?? [];
        if (figures.FirstOrDefault(name => name.StartsWith('-')) is string stray)
        {
            throw ParseErrors.Stray(stray, this);
        }

        bool isDry = parsed.GetValue(_dryRun);
        string folder = parsed.GetValue(_out) ?? "";
        if (folder.Length == 0 && !isDry)
        {
            throw new BadInputException("The figures need a folder. Give one with --out.");
        }

        var paper = new Reproduction
        {
            Folder = folder.Length == 0 ? "." : folder,
            Figures = figures,
            Quick = parsed.GetValue(_quick),
            Shard = parsed.GetValue(_shard) is string part ? Shard.Parse(part) : null,
            Adjust = study => Apply(parsed, study),
        };
        SlowProcessor.WarnOf(Terminal);
        return isDry ? paper.Plan(Terminal) : paper.Run(Terminal);
    }
}
