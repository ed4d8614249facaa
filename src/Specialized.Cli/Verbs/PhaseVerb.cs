using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class PhaseVerb : Verb
{
    private readonly Option<string> _along;
    private readonly Option<bool> _lattice;

    public PhaseVerb(Terminal terminal)
        : base(
            terminal,
            "phase",
            "Find where the class changes along one parameter, and where v = 0. Give its range as a list: -p B=0,10."
        )
    {
        AddToStudy(StudyOptions.Points());
        _along = Own(
            StudyOptions.Text(
                "--along",
                "NAME",
                "The parameter to scan, if several have lists. The others make a sweep."
            )
        );
        _lattice = Own(
            new Option<bool>("--lattice") { Description = "Find the lattice's boundaries, not the continuum's." }
        );
    }

    protected override Summary Run(ParseResult parsed) =>
        Analyses.Phase(Apply(parsed, new Study()), parsed.GetValue(_along), parsed.GetValue(_lattice), Terminal);
}
