using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class YeastVerb : Verb
{
    public YeastVerb(Terminal terminal)
        : base(
            terminal,
            "yeast",
            "The speed and class of yeast that share sucrose. "
                + "The default parameters are fitted to the paper's speeds, not measured."
        )
    {
        Option migration = StudyOptions.Setting("migration");
        migration.Description = "The fraction of a well that leaves each cycle. [default: 0.1]";
        AddToStudy(
            StudyOptions.Parameters(
                "Values of sucrose (in percent), gamma_max, k_g, v_s, k_s, g_eff, glucose, dilution. [default: "
                    + "the paper's sucrose levels]"
            ),
            migration
        );
    }

    protected override Summary Run(ParseResult parsed) => Analyses.Yeast(Apply(parsed, new Study()), Terminal);
}
